val table : string
val fib : int -> int
val twice : int -> int
val remember : char list -> int
