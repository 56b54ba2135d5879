type 'a t0 =
    End0
  | Leaf0 of 'a
  | Next0 of 'a t1 * 'a t5
  | Stop0
  | Boxed of 'a box
and 'a t1 = End1 | Leaf1 of 'a | Next1 of 'a t2 * 'a t8 | Stop1
and 'a t2 = End2 | Leaf2 of 'a | Next2 of 'a t3 * 'a t1 | Stop2
and 'a t3 = End3 | Leaf3 of 'a | Next3 of 'a t4 * 'a t4 | Stop3
and 'a t4 = End4 | Leaf4 of 'a | Next4 of 'a t5 * 'a t7 | Stop4
and 'a t5 = End5 | Leaf5 of 'a | Next5 of 'a t6 * 'a t0 | Stop5
and 'a t6 = End6 | Leaf6 of 'a | Next6 of 'a t7 * 'a t3 | Stop6
and 'a t7 = End7 | Leaf7 of 'a | Next7 of 'a t8 * 'a t6 | Stop7
and 'a t8 = End8 | Leaf8 of 'a | Next8 of 'a t9 * 'a t9 | Stop8
and 'a t9 = End9 | Leaf9 of 'a | Next9 of 'a t0 * 'a t2 | Stop9
and 'a box = { mutable weight : int; inner : 'a wrap; }
and 'a wrap = { tree : 'a t1; }
val size0 : 'a t0 -> int
val size1 : 'a t1 -> int
val size2 : 'a t2 -> int
val size3 : 'a t3 -> int
val size4 : 'a t4 -> int
val size5 : 'a t5 -> int
val size6 : 'a t6 -> int
val size7 : 'a t7 -> int
val size8 : 'a t8 -> int
val size9 : 'a t9 -> int
val box : string box
