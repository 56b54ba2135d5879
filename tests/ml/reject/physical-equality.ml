let a = "x" == "x"
let b = [ 1 ] != [ 1 ]
