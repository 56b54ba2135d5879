val show : int array -> unit
val loud : int -> int
val bit : bool -> int
val a : int array
