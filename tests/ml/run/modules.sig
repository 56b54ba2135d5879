module type STACK =
  sig
    type +'a t
    exception Empty of string
    val empty : 'a t
    val push : 'a -> 'a t -> 'a t
    val pop : 'a t -> 'a * 'a t
  end
module Pile : STACK
module Shapes :
  sig
    type shape = Dot | Box of { w : int; mutable h : int; }
    type id = private int
    type token = private { serial : int; }
    module Inner : sig type t val zero : t val show : t -> string end
    val fresh : unit -> id * token
    val first : int * int -> int
    val cache : int list ref
  end
type shape = Shapes.shape = Dot | Box of { w : int; mutable h : int; }
val area : shape -> int
module Base : sig type t = A | B of int val x : t val y : int end
module Both :
  sig type t = Base.t = A | B of int val x : t val y : int val z : int end
module Alias = Both
module Twins : sig module One : sig val n : int end module Two = One end
module type KEYED =
  sig type key type 'a box val key : key val box : key -> key box end
module Keyed : sig type key = int val key : key val box : key -> key list end
module Copy : sig type t = A | B of int val x : t val y : int end
val total : int list -> int
val depth : 'a -> int -> int * 'a
