let zero = 0
let () = print_string "before"; ignore (1 / zero); print_string "after"
