val say : string -> 'a -> 'a
val range : ?from:int -> ?step:int -> upto:int -> unit -> int list
val show : int list -> unit
val sub : left:int -> right:int -> int
val less_one : left:int -> int
val stepped : ?from:int -> upto:int -> unit -> int list
val scale : ?by:int -> ?plus:int -> int -> int
val count : ?total:int -> step:int * int -> 'a list -> int
val twice : (n:int -> ?m:int -> unit -> int) -> int
val call : (x:int -> y:int -> 'a) -> 'a
