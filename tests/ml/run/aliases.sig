val bind : ('a, 'b) result -> ('a -> ('c, 'b) result) -> ('c, 'b) result
val map : ('a -> 'b) -> 'a option -> 'b option
val lengths : string list -> int list
type ('a, 'b) tree =
    Leaf
  | Mark of 'b
  | Node of ('a, 'b) tree * 'a * ('a, 'b) tree
val relabel : ('a -> 'b) -> ('a, 'c) tree -> ('b, 'c) tree
val total : (int, int) tree -> int
val pair : string option * 'a -> int option * 'a
val nested : string option option -> float option option
val either : string option * float option -> bool option
type 'a counted = { mutable count : int; item : 'a option; }
val retag : 'a counted -> bool counted
