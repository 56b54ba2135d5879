val show : int list -> unit
val ( +! ) : int -> int -> int
val ( **! ) : int -> int -> int
val ( @! ) : int -> int -> int
val ( !! ) : int -> int
val ( ~+ ) : int -> int
val twice : ('a -> 'a) -> 'a -> 'a
val f : int -> string
val g : int -> int * int -> int
val h : int -> int
val map : int
val length : int list
