let a format = Printf.printf format 1
let b = Printf.printf "%ld" 1
let c = Printf.printf "%d" "x"
let d = Printf.printf "100%"
