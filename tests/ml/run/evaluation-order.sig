val say : string -> int
val line : unit -> unit
type r = { a : int; b : int; mutable c : int; }
type v = Pair of int * int | Other
val add : int -> int -> int
val staged : int -> int -> int
val r : r
val cell : int ref
val bump : unit -> int
val bumping : int -> int -> int
val later : int -> unit
