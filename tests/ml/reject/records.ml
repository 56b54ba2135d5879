type p = { x : int; y : int }
type q = { z : int }
let a = { x = 1 }
let b = { x = 1; z = 2 }
let c = { x = 1; y = 2; x = 3 }
let d p = p.x <- 1
let e p = p.w
