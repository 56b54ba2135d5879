(* `compare` does not look into a part that both sides share, though `=` does. *)
type node = { id : int; mutable next : node list }
type tree = Leaf | Node of tree * tree

let a = { id = 1; next = [] }
let rec full n = if n = 0 then Leaf else let half = full (n - 1) in Node (half, half)
let () =
  a.next <- [ a ];
  let tree = full 50 and floats = [| nan |] and table = Hashtbl.create 1 in
  Hashtbl.add table a 2;
  Printf.printf "%b %d %d %d %b" (List.mem a [ a ]) (Hashtbl.find table a) (compare (tree, 1) (tree, 2)) (compare floats floats) (floats = floats)
