let a = [| 1 |]
let () = print_int a.(0); a.(1) <- 2; print_string "after"
