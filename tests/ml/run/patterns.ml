type shape = Dot | Circle of int | Box of int * int | Pair of (int * int) | Empty
type point = { x : int; mutable y : int; label : string }
let show f items = print_endline (String.concat " " (List.map f items))

let area = function
  | Dot | Empty -> 0
  | Circle r | Box (r, 1) | Box (1, r) -> r
  | Box (w, h) when w = h -> -1
  | Box _ -> -2
  | Pair ((a, _) as p) -> a + snd p
let () = show (fun s -> string_of_int (area s)) [ Dot; Circle 3; Box (4, 1); Box (1, 5); Box (2, 2); Box (2, 3); Pair (6, 7); Empty ]

let kind = function
  | 'a' | 'e' | 'i' | 'o' | 'u' -> "vowel"
  | 'a' .. 'z' | 'Z' .. 'A' -> "letter"
  | '0' .. '9' -> "digit"
  | ' ' | '\t' -> "space"
  | _ -> "other"
let () = show kind [ 'a'; 'b'; 'z'; '{'; '`'; 'A'; '0'; '9'; ':'; '\t'; '\000'; '\255' ]
let half = function '\000' .. '\127' -> "low" | '\128' .. '\255' -> "high"
let () = show half [ '\000'; '\127'; '\128'; '\255' ]

let number = function -5 -> "a" | 0 | 1 | 2 -> "b" | 4 -> "c" | 7 | 9 -> "d" | 100 -> "e" | 4611686018427387903 -> "f" | _ -> "_"
let () = show number [ min_int; -5; -1; 0; 2; 3; 4; 7; 8; 9; 100; 101; max_int ]
let word = function "" -> "0" | "a" -> "1" | "ab" -> "2" | "b" -> "3" | "zz" -> "4" | s -> s
let () = show word [ ""; "a"; "ab"; "abc"; "b"; "zz"; "z" ]
let real = function 0. -> "zero" | -1.5 -> "m" | -2.5 -> "n" | 1. -> "one" | 2. -> "two" | _ -> "_"
let () = show real [ 0.; -0.; -1.5; -2.5; 1.; 2.; nan; 3. ]

let lists = function
  | [] -> "none"
  | [ [] ] -> "hollow"
  | [ [ x ]; [ y ] ] when x = y -> "twins"
  | (_ :: _ :: _ as first) :: _ -> string_of_int (List.length first)
  | _ :: _ -> "other"
let () = show lists [ []; [ [] ]; [ [ 1 ]; [ 1 ] ]; [ [ 1 ]; [ 2 ] ]; [ [ 1; 2; 3 ] ] ]
let arrays = function [||] -> "empty" | [| 0; _ |] -> "zero" | [| a; b |] | [| a; _; b |] -> string_of_int (a + b) | _ -> "long"
let () = show arrays [ [||]; [| 0; 5 |]; [| 1; 5 |]; [| 1; 5; 7 |]; [| 1 |] ]
let record = function { x = 0; y; _ } -> string_of_int y | { y = 0; label } -> label | { x; _ } as p -> string_of_int (x + p.y)
let () = show record [ { x = 0; y = 2; label = "" }; { x = 1; y = 0; label = "l" }; { x = 1; y = 2; label = "" } ]

(* A failed guard is not tried again with the other side of the or-pattern. *)
let guard = function (x, _ | _, x) when print_int x; x > 0 -> "yes" | _ -> "no"
let () = show guard [ (0, 1) ]

(* Subtrees that are shared, and need the payloads found on the way to them. *)
let shared a b c =
  match a, b, c with
  | Some 1, Some 1, _ -> "first"
  | _, Some 2, Some 2 -> "second"
  | Some x, _, Some y when x = y -> "same"
  | Some x, Some y, _ | None, Some x, Some y -> string_of_int (x + y)
  | whole -> ( match whole with None, _, _ -> "none" | _ -> "rest")
let options = [ None; Some 1; Some 2 ]
let () = List.iter (fun a -> List.iter (fun b -> show (shared a b) options) options) options

(* A mutable field is read when its argument arrives. *)
let early { y; _ } () = y
let p = { x = 0; y = 1; label = "" }
let waiting = early p
let () = p.y <- 2; print_int (waiting ())
let (Circle n | Box (_, n) | Pair (n, _)) as whole = Box (3, 4)
let { contents = inside } = ref n
let () = print_int (inside + area whole); print_newline ()
