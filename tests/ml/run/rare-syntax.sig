val greet : unit -> unit
val pair : int list
val total : int list -> int
