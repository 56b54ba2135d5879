let () = print_string "before"; print_int (List.assoc 1 [ (2, 3) ])
