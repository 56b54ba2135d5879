exception Code of int * string
exception Wrapped of exn
exception Boxed of { mutable tries : int; }
exception Again
type 'a outcome = Fine of 'a | Failed of exn
exception Nested of int outcome
val name : (unit -> int) -> string
val nest : int -> (unit -> int) -> int
val find : ('a -> bool) -> 'a list -> 'a option
