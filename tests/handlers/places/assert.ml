let () = print_int 1; (* here *) assert (Array.length Sys.argv = 2)
