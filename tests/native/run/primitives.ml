(* The primitives that native code does in its own way, on values that it cannot know. *)
let hide x = (Array.make 1 x).(0)
let bit b = print_char (if b then '1' else '0')

let () =
  let texts = [ ""; "\000"; "a"; "a\000"; "ab"; "b"; "abcdefgh"; "abcdefgh\000"; "abcdefghi"; "abcdefgi"; "\255" ] in
  let copy s = String.sub ("xyz" ^ s ^ "tail") 3 (String.length s) in
  let row (a : string) =
    List.iter (fun b -> List.iter bit [ a = b; a <> b; a < b; a <= b; a > b; a >= b; (a, 1) < (b, 0) ]) texts;
    print_newline ()
  in
  List.iter row (List.map copy texts);
  bit (String.make 9 'a' = String.init 9 (fun _ -> 'a'));
  bit (string_of_int (hide 12) = "12");
  let remainders n = List.iter bit [ n mod 1 = 0; n mod 2 = 0; n mod 4 <> 0; n mod 256 = 0; n mod 0x100000000 = 0 ] in
  List.iter remainders [ 0; 1; 2; -2; -3; 4; 128; -256; 0x100000000; min_int; max_int ];
  let n = hide 5 in
  Printf.printf "\n%d %d %d\n" ((3 * n) + 1 - 1) (n + 1 - 1) ((n + 0x3fffffff + 0x3fffffff) * (n + 1));
  let x = hide 0.5 and y = hide 3.25 in
  List.iter (Printf.printf "%.9f ")
    [ sin x +. y; cos x; tan x; asin x; acos x; atan x; atan2 x y; atan2 y x; sinh x; cosh x; tanh x; exp x; log y;
      log10 y; y ** x; 2. ** y; hypot x y; floor (-.y); ceil y; mod_float y x; sin (cos x *. y) *. x ];
  let floats = Array.make 3 x and lists = Array.make 16 [ n ] in
  floats.(1) <- y;
  lists.(15) <- [];
  Printf.printf "\n%g %d\n" (Array.fold_left ( +. ) 0. floats) (List.length (List.concat (Array.to_list lists)))
