(* A big live heap: a search tree and a table of lists that keep changing. *)
type tree = Leaf | Node of tree * int * tree

let rec insert (x : int) = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (l, y, r) as t -> if x < y then Node (insert x l, y, r) else if x > y then Node (l, y, insert x r) else t

let rec depth = function Leaf -> 0 | Node (l, _, r) -> 1 + max (depth l) (depth r)
let next seed = ((seed * 1103515245) + 12345) land 0x3fffffff

let () =
  let tree = ref Leaf and table = Array.make 100_000 [] and seed = ref 1 in
  for i = 1 to 250_000 do
    seed := next !seed;
    tree := insert !seed !tree;
    table.((!seed lsr 5) mod 100_000) <- List.init 8 (fun k -> (i, k))
  done;
  Printf.printf "%d %d\n" (depth !tree) (Array.fold_left (fun n l -> n + List.length l) 0 table)
