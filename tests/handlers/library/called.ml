let table = List.init (Array.length Sys.argv) (fun i -> (i, i))
let a = List.assoc 0 table
let b = List.assoc a table
let () = let c = (* here *) List.assoc 7 table in print_int (a + b + c)
