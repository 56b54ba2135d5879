val show : int -> unit
val collatz : int -> int
val nested : unit -> int
val bound : unit -> int
val snapshot : unit -> int
val captured : unit -> int
val closures : unit -> int
val operand : unit -> int
val in_test : unit -> int
val in_let : unit -> int
val aliased : unit -> int
val last : unit -> unit
val reverse : 'a list -> 'a list
val total : int ref
