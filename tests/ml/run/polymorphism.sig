val id : 'a -> 'a
val compose : ('a -> 'b) -> ('c -> 'a) -> 'c -> 'b
val first : 'a * 'b -> 'a
val second : 'a * 'b -> 'b
val tight : int -> int
val loose : 'a list -> int -> int
val limit : int
val upto : int -> int list
val empty : 'a list
val reversed : 'a list
val noisy : 'a list
val unused : 'a option
val make : unit -> 'a list
val within : 'a -> 'a list * 'a list
val cache : int list ref
val never : '_weak1 option ref
val mapper : '_weak2 list -> '_weak2 list
val named : 'b -> 'b -> 'a -> 'b * 'b * 'a
val shadowed : string
exception Odd of int * string
val refuse : int -> 'a
val ( <+> ) : ('a -> int) -> ('a -> int) -> 'a -> int
val a_function_with_a_long_type :
  int list ->
  string array ->
  (int * float) list ->
  (int list -> string array -> 'a) ->
  (string array -> (int * float) list -> 'b) ->
  ((int * float) list * int list -> 'c) ->
  'a * 'b * 'c *
  ('d -> 'e -> 'd * 'e * (int list * string array * (int * float) list) list)
