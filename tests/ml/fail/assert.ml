let () = assert (1 < 2); print_string "before"; assert (2 < 1); print_string "after"
