let first n = if n > 5 then failwith "first" else n
let second n = if n > 0 then (* here *) failwith "second" else n
let () = print_int (second (first (Array.length Sys.argv)))
