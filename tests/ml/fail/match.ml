let () = print_string "before"
let f = function Some x -> x
let () = print_int (f None)
