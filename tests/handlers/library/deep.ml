let n = Array.length Sys.argv
let sums = List.map2 ( + ) [n] [2]
let more = (* here *) List.map2 ( + ) (List.init (9 + n) succ) (List.init 9 succ)
let () = print_int (List.length (sums @ more))
