val show : int list -> unit
val loud : int -> int
val small : int list
val other : int list
val table : (int * int) list
val some : int option -> int
val bit : bool -> int
