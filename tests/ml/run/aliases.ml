(* `as` gives its variable the most general type of what the pattern matches. *)
let bind r f = match r with Ok x -> f x | Error _ as e -> e
let map f = function None as n -> n | Some x -> Some (f x)
let rec lengths = function [] as empty -> empty | s :: rest -> String.length s :: lengths rest

type ('a, 'b) tree = Leaf | Mark of 'b | Node of ('a, 'b) tree * 'a * ('a, 'b) tree

let rec relabel f = function
  | (Leaf | Mark _ | Node (Leaf, _, Leaf) as t) when (ignore t; false) -> Leaf
  | (Leaf | Mark _) as t -> t
  | Node (l, x, r) -> Node (relabel f l, f x, relabel f r)

let rec total = function Leaf -> 0 | Mark m -> m | Node (l, x, r) -> total l + x + total r
let pair = function (None, _) as p -> p | Some s, n -> (Some (String.length s), n)
let nested = function (Some None | None) as o -> o | Some (Some s) -> Some (Some (float_of_string s))
let either = function (None as o), _ | _, (None as o) -> o | Some s, Some x -> Some (s ^ string_of_float x = "")

(* The record that is built again shares its mutable field. *)
type 'a counted = { mutable count : int; item : 'a option }

let retag = function { item = None; _ } as r -> r | r -> { count = r.count; item = Some true }

let () =
  (match bind (bind (Error "no") (fun n -> Ok (string_of_int n))) (fun s -> Ok [ s ]) with
  | Ok _ -> ()
  | Error e -> print_endline e);
  (match bind (Ok 2) (fun n -> Ok (float n)) with Ok x -> print_float x | Error () -> ());
  print_string (string_of_bool (map string_of_int None = None && map float (Some 1) = Some 1.));
  List.iter print_int (lengths [ "a"; "bc" ]);
  print_int (total (relabel String.length (Node (Mark 30, "ab", Node (Leaf, "c", Mark 400)))));
  print_string (string_of_bool (pair (None, 3) = (None, 3) && pair (Some "ab", 'x') = (Some 2, 'x')));
  print_string (string_of_bool (nested (Some None) = Some None && nested None = None));
  print_string (string_of_bool (either (Some "a", None) = None && either (None, Some 1.) = None));
  let first : string counted = { count = 1; item = None } in
  (retag first).count <- 7;
  print_int first.count;
  print_newline ()
