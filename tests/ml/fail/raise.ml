exception Bad of int * string * float
let () = print_string "before"; raise (Bad (1, "x", (print_string "!"; 2.)))
