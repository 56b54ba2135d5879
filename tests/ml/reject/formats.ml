let () = let text = "%d" in Printf.printf text 1
let () = Printf.printf "%ld" 1
let () = Printf.printf "%y" 1
let () = Printf.printf "%(%d%)" "%x" 1
let () = Printf.printf "%d" "one"
