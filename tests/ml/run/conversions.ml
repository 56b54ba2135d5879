let say = Printf.printf
let text = Printf.sprintf

let () =
  List.iter
    (fun s -> match float_of_string_opt s with Some x -> say "%g " x | None -> say "none%! ")
    [ "1"; "-2.5e3"; ".5"; "5."; "."; ""; "1e"; "1e+"; "1_0.0_1"; " 3"; "3 "; "0x1.8p1"; "0x"; "0xfe"; "inf";
      "-Infinity"; "infin"; "e5"; "+-1"; "1.2.3" ];
  say "\n%s\n" (text "%g %g %g" 0x1p-2 0xA.8 0x1.p4);
  List.iter
    (fun x ->
      print_string
        (match classify_float x with
        | FP_normal -> "n"
        | FP_subnormal -> "s"
        | FP_zero -> "z"
        | FP_infinite -> "i"
        | FP_nan -> "?"))
    [ 1.; min_float /. 2.; -0.; neg_infinity; nan ];
  flush stdout

(* A buffer's text is in several strings once it is long. *)
let () =
  let b = Buffer.create 1 in
  for i = 0 to 999 do Buffer.add_char b (Char.chr (97 + (i mod 26))) done;
  Buffer.add_string b (String.make 100 '-');
  Buffer.add_string b "end";
  say "\n%d %c%c%c %s" (Buffer.length b) (Buffer.nth b 27) (Buffer.nth b 1000) (Buffer.nth b 1102) (Buffer.sub b 998 4);
  Buffer.add_char b '!';
  Buffer.truncate b 1103;
  Buffer.truncate b 3;
  Buffer.add_buffer b b;
  say " %s\n" (Buffer.contents b)
