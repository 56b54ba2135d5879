val seed : int ref
val digest : int ref
val next : unit -> int
val mix : int -> unit
val order : 'a * int -> 'a * int -> int
val trial : string -> ((int * int) list -> ('a * int) list) -> unit
val in_place :
  (('a * int -> 'a * int -> int) -> 'b array -> 'c) -> 'b list -> 'b list
