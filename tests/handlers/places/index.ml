let a = Array.make 2 0
let () = try a.(0) <- 1; let x = (* here *) a.(Array.length Sys.argv + 1) in print_int x with Exit -> ()
