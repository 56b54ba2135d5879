(* Balanced trees: a persistent AVL map that takes a comparison, and a red-black set of integers. *)
type ('k, 'v) map = Empty | Node of ('k, 'v) map * 'k * 'v * ('k, 'v) map * int

let height = function Empty -> 0 | Node (_, _, _, _, h) -> h

let node l k v r =
  let a = height l and b = height r in
  Node (l, k, v, r, 1 + if a > b then a else b)

let rotate_right = function Node (Node (a, k, v, b, _), j, w, c, _) -> node a k v (node b j w c) | t -> t
let rotate_left = function Node (a, k, v, Node (b, j, w, c, _), _) -> node (node a k v b) j w c | t -> t
let lean = function Empty -> 0 | Node (l, _, _, r, _) -> height l - height r

let balance l k v r =
  let d = height l - height r in
  if d > 1 then rotate_right (node (if lean l < 0 then rotate_left l else l) k v r)
  else if d < -1 then rotate_left (node l k v (if lean r > 0 then rotate_right r else r))
  else node l k v r

let rec add order key value = function
  | Empty -> Node (Empty, key, value, Empty, 1)
  | Node (l, k, v, r, h) ->
      let c = order key k in
      if c = 0 then Node (l, key, value, r, h)
      else if c < 0 then balance (add order key value l) k v r
      else balance l k v (add order key value r)

let rec find order key = function
  | Empty -> None
  | Node (l, k, v, r, _) ->
      let c = order key k in
      if c = 0 then Some v else find order key (if c < 0 then l else r)

let rec fold f t acc = match t with Empty -> acc | Node (l, k, v, r, _) -> fold f r (f k v (fold f l acc))

type colour = Red | Black
type set = Leaf | Fork of colour * set * int * set

let repair colour l x r =
  match (colour, l, x, r) with
  | Black, Fork (Red, Fork (Red, a, x, b), y, c), z, d
  | Black, Fork (Red, a, x, Fork (Red, b, y, c)), z, d
  | Black, a, x, Fork (Red, Fork (Red, b, y, c), z, d)
  | Black, a, x, Fork (Red, b, y, Fork (Red, c, z, d)) ->
      Fork (Red, Fork (Black, a, x, b), y, Fork (Black, c, z, d))
  | _ -> Fork (colour, l, x, r)

let insert x set =
  let rec go = function
    | Leaf -> Fork (Red, Leaf, x, Leaf)
    | Fork (c, l, y, r) as t -> if x < y then repair c (go l) y r else if x > y then repair c l y (go r) else t
  in
  match go set with Fork (_, l, y, r) -> Fork (Black, l, y, r) | Leaf -> Leaf

let rec size = function Leaf -> 0 | Fork (_, l, _, r) -> size l + 1 + size r
let next seed = ((seed * 1103515245) + 12345) land 0x3fffffff

let () =
  let order (a : int) b = compare a b in
  let counts = ref Empty and set = ref Leaf and seed = ref 1 in
  for _ = 1 to 500_000 do
    seed := next !seed;
    let key = (!seed lsr 8) mod 20_000 in
    let count = match find order key !counts with None -> 0 | Some n -> n in
    counts := add order key (count + 1) !counts;
    set := insert ((!seed lsr 4) mod 100_000) !set
  done;
  Printf.printf "%d %d\n" (fold (fun k n total -> total + (k * n)) !counts 0) (size !set)
