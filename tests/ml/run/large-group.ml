(* Twelve types that all mention one another, two of them records. *)
type 'a t0 = End0 | Leaf0 of 'a | Next0 of 'a t1 * 'a t5 | Stop0 | Boxed of 'a box
and 'a t1 = End1 | Leaf1 of 'a | Next1 of 'a t2 * 'a t8 | Stop1
and 'a t2 = End2 | Leaf2 of 'a | Next2 of 'a t3 * 'a t1 | Stop2
and 'a t3 = End3 | Leaf3 of 'a | Next3 of 'a t4 * 'a t4 | Stop3
and 'a t4 = End4 | Leaf4 of 'a | Next4 of 'a t5 * 'a t7 | Stop4
and 'a t5 = End5 | Leaf5 of 'a | Next5 of 'a t6 * 'a t0 | Stop5
and 'a t6 = End6 | Leaf6 of 'a | Next6 of 'a t7 * 'a t3 | Stop6
and 'a t7 = End7 | Leaf7 of 'a | Next7 of 'a t8 * 'a t6 | Stop7
and 'a t8 = End8 | Leaf8 of 'a | Next8 of 'a t9 * 'a t9 | Stop8
and 'a t9 = End9 | Leaf9 of 'a | Next9 of 'a t0 * 'a t2 | Stop9
and 'a box = { mutable weight : int; inner : 'a wrap }
and 'a wrap = { tree : 'a t1 }

let rec size0 = function Next0 (a, b) -> size1 a + size5 b | Leaf0 _ -> 1 | Boxed { weight; inner } -> weight + size1 inner.tree | _ -> 0
and size1 = function Next1 (a, b) -> size2 a + size8 b | Leaf1 _ -> 1 | _ -> 0
and size2 = function Next2 (a, b) -> size3 a + size1 b | Leaf2 _ -> 1 | _ -> 0
and size3 = function Next3 (a, b) -> size4 a + size4 b | Leaf3 _ -> 1 | _ -> 0
and size4 = function Next4 (a, b) -> size5 a + size7 b | Leaf4 _ -> 1 | _ -> 0
and size5 = function Next5 (a, b) -> size6 a + size0 b | Leaf5 _ -> 1 | _ -> 0
and size6 = function Next6 (a, b) -> size7 a + size3 b | Leaf6 _ -> 1 | _ -> 0
and size7 = function Next7 (a, b) -> size8 a + size6 b | Leaf7 _ -> 1 | _ -> 0
and size8 = function Next8 (a, b) -> size9 a + size9 b | Leaf8 _ -> 1 | _ -> 0
and size9 = function Next9 (a, b) -> size0 a + size2 b | Leaf9 _ -> 1 | _ -> 0

let box = { weight = 1; inner = { tree = Next1 (Leaf2 "a", Next8 (Leaf9 "b", Stop9)) } }
let () = box.weight <- box.weight + 40; print_int (size0 (Boxed box) + size0 (Next0 (Leaf1 1, End5)))
let () = Printf.printf " %d %d %b %b\n" (compare End3 Stop3) (compare (Leaf3 1) Stop3) (End4 = Stop4) (box == box)
