module type ORDER = sig type t val compare : t -> t -> int end
module type SET = sig
  type elt
  type t
  val empty : t
  val add : elt -> t -> t
  val elements : t -> elt list
end
module Make (O : ORDER) : SET with type elt = O.t = struct
  type elt = O.t
  type t = Tip | Fork of t * elt * t
  let () = print_string "made "
  let empty = Tip
  let rec add x = function
    | Tip -> Fork (Tip, x, Tip)
    | Fork (l, y, r) as s ->
        let c = O.compare x y in
        if c < 0 then Fork (add x l, y, r) else if c > 0 then Fork (l, y, add x r) else s
  let rec elements = function Tip -> [] | Fork (l, x, r) -> elements l @ (x :: elements r)
end

(* Two applications to one module have one type. *)
module A = Make (String)
module B = Make (String)
let words : Make(String).t = B.add "b" (A.add "c" (B.add "a" A.empty))
module Down = Make (struct type t = int let compare a b = compare b a end)
let () = print_endline (String.concat "" (A.elements words))
let () = List.iter print_int Down.(elements (add 1 (add 3 (add 2 empty))))

module Pair (X : ORDER) (Y : ORDER) = struct
  type t = X.t * Y.t
  let compare (a, b) (c, d) = match X.compare a c with 0 -> Y.compare b d | n -> n
end
module Twice (F : functor (O : ORDER) -> SET with type elt = O.t) (O : ORDER) = F (Pair (O) (O))
module Points = Twice (Make) (Int)
let () = List.iter (fun (x, y) -> Printf.printf "(%d,%d)" x y) Points.(elements (add (1, 2) (add (1, 0) empty)))

(* A functor that is an argument shows the types of its results. *)
module Through (F : functor (O : ORDER) -> ORDER) = Make (F (String))
module Same = Through (functor (O : ORDER) -> O)
let () = List.iter print_string Same.(elements (add "same" empty))

(* Each application has its own state and exceptions. *)
module Counter () = struct exception Stop let n = ref 0 let next () = incr n; !n end
module C = Counter ()
module D = Counter ()
let () = ignore (C.next ()); Printf.printf " %d %d " (C.next ()) (D.next ())
let () = try raise C.Stop with D.Stop -> print_endline "wrong" | C.Stop -> print_endline "right"

(* A sealed functor still sees the types that its signature hides. *)
module Money : sig
  type t
  val unit : t
  module Show (X : sig val amount : t end) : sig val text : string end
end = struct
  type t = int
  let unit = 100
  module Show (X : sig val amount : int end) = struct let text = string_of_int X.amount end
end
module Shown = Money.Show (struct let amount = Money.unit end)

let sort (type a) (compare : a -> a -> int) items =
  let module S = Make (struct type t = a let compare = compare end) in
  S.elements (List.fold_right S.add items S.empty)
let none () = let module S = Make (String) in S.empty
let () = print_endline (String.concat "" (Shown.text :: sort compare [ "y"; "x" ]))
let () = List.iter print_float (sort compare [ 2.; 1. ]); print_int (List.length (A.elements (none ())))
