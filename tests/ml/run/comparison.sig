type t = A of int | B | C of string * float | D
type colour = Red | Green | Blue
type r = { n : int; mutable s : string; }
val bit : bool -> unit
val all : 'a -> 'a -> unit
val each : 'a list -> unit
val floats : float -> float -> unit
val colours : colour -> colour -> unit
val strings : string -> string -> unit
val pairs : ('a -> 'a -> unit) -> 'a list -> unit
val same : 'a -> 'a -> bool
val cell : int ref
val row : int array
val record : r
val insert : 'a -> 'a list -> 'a list
