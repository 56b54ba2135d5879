let () = print_string "before"; ignore ([ succ ] = [ pred ]); print_string "after"
