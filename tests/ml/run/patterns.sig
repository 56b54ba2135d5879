type shape =
    Dot
  | Circle of int
  | Box of int * int
  | Pair of (int * int)
  | Empty
type point = { x : int; mutable y : int; label : string; }
val show : ('a -> string) -> 'a list -> unit
val area : shape -> int
val kind : char -> string
val half : char -> string
val number : int -> string
val word : string -> string
val real : float -> string
val lists : 'a list list -> string
val arrays : int array -> string
val record : point -> string
val guard : int * int -> string
val shared : int option -> int option -> int option -> string
val options : int option list
val early : point -> unit -> int
val p : point
val waiting : unit -> int
val n : int
val whole : shape
val inside : int
