let show x = print_float x; print_char ' '
let () =
  List.iter (fun f -> show (f 0.5)) [ sqrt; sin; cos; tan; asin; acos; atan; sinh; cosh; tanh; exp; log; log10; floor; ceil; ( ~-. ) ];
  List.iter (fun f -> show (f 7.5 (-2.))) [ ( ** ); atan2; hypot; mod_float; copysign; Float.min; Float.max ];
  List.iter show [ infinity; neg_infinity; nan; max_float; min_float; epsilon_float; Float.pi; 1e15; 0.1 +. 0.2; float_of_string "1e2" ];
  List.iter (fun x -> show (Float.round x); show (Float.trunc x); show (fst (modf x))) [ 2.5; -2.5; 0.49999999999999994; -0.2; infinity ];
  show (Float.min 0. (-0.)); show (Float.max nan 1.); show (Float.min 1. nan);
  print_newline ();
  List.iter (Printf.printf "%d ") [ max_int + 1; abs min_int; lnot 5; -8 asr 1; -8 lsr 60; 5 lxor 3; truncate (-2.7); Int.max 1 2; Int.compare 2 1; Bool.to_int true; min_int / -1 ];
  print_newline ()
