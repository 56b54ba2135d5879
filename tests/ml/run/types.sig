type 'a tree = Leaf | Node of 'a * 'a forest
and 'a forest = Nil | Cons of 'a tree * 'a forest
val size : 'a tree -> int
val sizes : 'a forest -> int
type 'a rose = Rose of 'a * 'a rose list
val total : int rose -> int
type 'a cell = { value : 'a; mutable next : 'a link; }
and 'b link = 'b cell option
val ring : int cell
val walk : int -> 'a cell -> 'a
type expr = Num of int | Sum of expr located * expr located
and 'a located = { it : 'a; line : int; }
val eval : expr -> int
val relabel : 'a located -> string located
type ('s, 'a) state = State of ('s -> 'a * 's)
val ( >>= ) : ('a, 'b) state -> ('b -> ('a, 'c) state) -> ('a, 'c) state
val tick : (int, int) state
type 'a stream = More of 'a * (unit -> 'a stream)
val from : int -> int stream
val nth : 'a stream -> int -> 'a
type 'a fix = Roll of ('a fix -> 'a)
val fix : (('a -> 'b) -> 'a -> 'b) -> 'a -> 'b
type name = string
type 'a pair = 'a * 'a
type 'a phantom = int
type hidden
type only = Only
val swap : 'x pair -> 'x pair
val greet : name -> string
val recast : int -> only phantom
type flat = { x : int; y : int; }
type solid = { x : int; y : int; z : int; }
type first = A | B
type second = A | C
val across : flat -> int
val flat : flat
val is_a : first -> bool
