(* The match is made as soon as the first argument arrives. *)
let f (Some x) y = x + y
let () = print_string "before"; let _g = f None in print_string "after"
