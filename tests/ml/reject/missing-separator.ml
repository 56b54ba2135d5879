let x = 1
let y = 2 in print_int y
