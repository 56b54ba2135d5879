(* The hash of a tree shows its shape. *)
module S = Set.Make (Int)
module M = Map.Make (String)

let seed = ref 1
let next n = seed := (!seed * 1103515245 + 12345) land 0xFFFF_FFFF; (!seed lsr 8) mod n
let shape x = Hashtbl.hash_param 256 256 x mod 1000
let show s = Printf.printf "%d:%d " (S.cardinal s) (shape s)
let set n = S.of_list (List.init n (fun _ -> next 60))
let map n = M.of_seq (List.to_seq (List.init n (fun i -> (string_of_int (next 40), i))))
let ints items = List.iter (Printf.printf "%d,") items; print_char ' '

let () =
  List.iter (fun (m, n) ->
      let a = set m in
      let b = set n in
      let low, found, high = S.split 30 a and odd, even = S.partition (fun x -> x land 1 = 1) b in
      List.iter show
        [ a; S.union a b; S.inter a b; S.diff a b; low; high; odd; even; S.filter (fun x -> x mod 3 > 0) a;
          S.map (fun x -> x * 7 mod 31) a; S.fold S.remove b a; S.fold S.add b a ];
      Printf.printf "%b %b %b %d\n" found (S.subset odd b) (S.disjoint a b) (S.compare a b))
    [ (0, 3); (5, 1); (6, 7); (30, 4); (25, 40) ];
  let s = S.of_list [ 5; 1; 9; 3; 7 ] in
  ints (List.of_seq (S.to_seq_from 4 s)); ints (List.of_seq (S.to_rev_seq s));
  ints [ S.find_first (fun x -> x > 3) s; S.find_last (fun x -> x < 9) s; S.choose s; S.max_elt s ];
  Printf.printf "%b %b\n" (S.add 5 s == s) (S.remove 4 s == s);
  let a = map 12 in
  let b = map 20 in
  let merged = M.merge (fun k x y -> print_string (k ^ " "); if x = None then y else if y = None then x else None) a b in
  let joined = M.union (fun k x y -> print_string (k ^ "+"); if x < y then Some (x + y) else None) a b in
  let bumped = M.fold (fun k _ -> M.update k (function None -> Some 0 | Some n -> if n > 5 then None else Some (-n))) b a in
  ints (List.map shape [ a; merged; joined; bumped; M.filter (fun _ n -> n > 4) b; M.map succ b; M.fold (fun k _ -> M.remove k) a b ]);
  print_endline (try string_of_int (M.find "x" a) with Not_found -> fst (M.min_binding a))
