exception Deep of int
let rec down n = if n = 0 then (* here *) raise (Deep n) else 1 + down (n - 1)
let () = print_int (try down 3 with Not_found -> 0)
