let before = [ 1 ]
type holder = { items : int list }
and 'a list = Nil | Cons of 'a * 'a list
let built_in = [ 2 ]
let rec convert = function x :: rest -> Cons (x, convert rest) | [] -> Nil
let rec export = function Cons (x, rest) -> x :: export rest | Nil -> []
let () = List.iter print_int (export (convert (before @ built_in)))

(* An `open` hides what the file declared before it, and only that. *)
type t = Right | Left of int
let early = Left 3
let inside = let open Either in Stdlib.compare (Left 1) (Right 1)
open String
let size (text : t) = length text
let () = print_int inside; print_int (size "four")
