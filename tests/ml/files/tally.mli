type t
exception Full of int
val empty : t
val add : ?times:int -> Kinds.colour -> t -> t
val reds : t -> int
