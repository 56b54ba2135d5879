let n = Array.length Sys.argv
let first = List.hd [n]
let () = let x = (* here *) List.hd (List.init (n - 1) succ) in print_int (first + x)
