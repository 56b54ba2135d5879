(* Sealing, `with`, `include`, `open`, aliases and local modules. *)
module type STACK = sig
  type +'a t
  exception Empty of string
  val empty : 'a t
  val push : 'a -> 'a t -> 'a t
  val pop : 'a t -> 'a * 'a t
end
module Pile : STACK = struct
  type 'a t = 'a list
  exception Empty of string
  let empty = []
  let push x s = x :: s
  let pop = function [] -> raise (Empty "pop") | x :: s -> (x, s)
end
let () = print_int (fst Pile.(pop (push 1 empty))); print_string (fst Pile.(pop (push "a" empty)))
let () = try ignore (Pile.pop Pile.empty) with Pile.Empty why -> print_endline why

module Shapes : sig
  type shape = Dot | Box of { w : int; mutable h : int }
  type id = private int
  type token = private { serial : int }
  module Inner : sig type t val zero : t val show : t -> string end
  val fresh : unit -> id * token
  val first : int * int -> int
  val cache : int list ref
end = struct
  type shape = Dot | Box of { w : int; mutable h : int }
  type id = int
  type token = { serial : int }
  module Inner = struct type t = float let zero = 0. let show = string_of_float let unseen = 1 end
  let count = ref 0
  let fresh () = incr count; (!count, { serial = - !count })
  let first = fst
  let cache = ref []
end
type shape = Shapes.shape = Dot | Box of { w : int; mutable h : int }
let area = function Dot -> 0 | Shapes.Box b -> b.h <- b.h + 1; b.w * b.h
let () =
  let id, { Shapes.serial } = Shapes.fresh () in
  let open Shapes.Inner in
  Printf.printf "%d %d %d %s %d\n" (area (Box { w = 2; h = 2 })) (id :> int) serial (show zero) (Shapes.first (7, 8))

module Base = struct type t = A | B of int let x = B 1 let y = 2 end
module Both = struct include Base let y = y * 10 let z = match x with A -> 0 | B n -> n + y end
module Alias = Both
module Twins : sig module One : sig val n : int end module Two = One end = struct
  module One = struct let n = 1 end
  module Two = One
end
open struct let hidden = 5 end
let () = match Alias.x with Base.(B n) -> Printf.printf "%d %d\n" (n + hidden) Alias.z | A -> ()

module type KEYED = sig type key type 'a box val key : key val box : key -> key box end
module Keyed : KEYED with type key = int and type 'a box := 'a list = struct
  type key = int
  let key = 4
  let box k = [ k; k ]
end
module Copy : module type of Base = struct type t = A | B of int let x = A let y = 3 end
let () = Printf.printf "%d %b\n" (List.length (Keyed.box (Keyed.key + 1))) (Copy.x = Copy.A)

let total items =
  let module List = struct include List let sum = fold_left ( + ) 0 end in
  List.sum (List.rev items)
let depth (type a) (leaf : a) n =
  let module Tree = struct
    type t = Leaf of a | Node of t
    let rec make n = if n = 0 then Leaf leaf else Node (make (n - 1))
    let rec walk d = function Leaf x -> (d, x) | Node t -> walk (d + 1) t
  end in
  Tree.(walk 0 (make n))
let () = Printf.printf "%d %d %s\n" (total [ 1; 2 ]) (fst (depth 1.5 3)) (snd (depth "leaf" 2))
