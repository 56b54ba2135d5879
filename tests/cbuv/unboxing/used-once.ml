(* Functions so small that they reach unboxing inlined, as `force (thunk ..)`. *)
let double n = n + n
let same (n : int) = n

let rec loop i total = if i = 0 then total else loop (i - 1) (total + double (same i))
let () = print_int (loop (int_of_string Sys.argv.(1)) 0)
