type t = Leaf | Node of t * t
let a = Node Leaf
let b = Laef
let c = Leaf 1
let d = function Node (x, x) -> x
let e = function Node (x, _) | Leaf -> x
let f = function Leaf | Node (x, _) -> 1
let g = function Leaf -> 1 | 2 -> 2
