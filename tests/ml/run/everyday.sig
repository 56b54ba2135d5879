type 'a stream = Cons of 'a * 'a stream Lazy.t
val map : ('a -> 'b) -> 'a stream -> 'b stream
val powers : int stream
val nth : int -> 'a stream -> 'a
val once : int lazy_t
val loop : int Lazy.t
type ring = { id : int; mutable next : ring; }
val a : ring
val b : ring
val bits : int list
val fib : int -> int
val ( let* ) : 'a option -> ('a -> 'b option) -> 'b option
val ( and* ) : 'a option -> 'b option -> ('a * 'b) option
val ( .%() ) : 'a array -> int -> 'a
val ( .%{;..}<- ) : 'a array -> int array -> 'a -> unit
val ( #+ ) : int -> int -> int
external length : 'a array -> int = "%array_length"
external code : char -> int = "%identity"
val sum : int option
val width : 'a -> int -> int
val swap : 'a * 'b -> 'b * 'a
type 'r folder = { fold : 'a. 'a list -> 'r; }
val both : int folder -> int folder -> int
type term = Var of int | App of term * term
val same : 'a -> 'a -> bool
val app : term -> term
val constant : unit -> term option
val line : (int -> string -> 'a, 'b, 'c, 'd, 'd, 'a) format6
val log : int -> ('a, out_channel, unit) format -> 'a
module Rings : sig type nonrec ring = ring list end
type void = |
module Own : sig type t = [] | (::) of int * t val sum : t -> int end
val absurd : void -> 'a
val first : int * int -> int
