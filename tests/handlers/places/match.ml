let name n = (* here *) match n with 0 -> "zero"
let () = print_string (name (Array.length Sys.argv))
