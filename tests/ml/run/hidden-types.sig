val before : int list
type holder = { items : int list; }
and 'a list = Nil | Cons of 'a * 'a list
val built_in : int list/2
val convert : 'a list/2 -> 'a list/1
val export : 'a list/1 -> 'a list/2
type t = Right | Left of int
val early : t
val inside : int
val size : String.t -> int
