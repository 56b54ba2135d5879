(* Nothing ever reads the list. *)
let rec hoard kept n = hoard (n :: kept) (n + 1)
let () = print_string "before"; hoard [] 0
