(* Chains of comparisons: dense, with holes, with a repeat, far apart, and at the ends of the range. *)
let dense i =
  if i = 0 then 10 else if i = 1 then 11 else if i = 2 then 12 else if i = 3 then 13 else if i = 4 then 14
  else if i = 5 then 15 else if i = 6 then 16 else if i = 7 then 17 else if i = 8 then 18 else if i = 9 then i
  else -i
let holes i =
  let s = string_of_int i in
  if i = 7 then "a" ^ s else if i = -3 then "b" else if i = 12 then "c" else if i = 0 then s ^ s
  else if i = 4 then "e" else if i = 5 then "f" else if i = -1 then "g" else if i = 9 then "h"
  else if i = 2 then "i" else if i = 10 then "j" else s
let repeats i =
  if i = 0 then 1 else if i = 1 then 2 else if i = 2 then 3 else if i = 1 then 4 else if i = 4 then 5
  else if i = 5 then 6 else if i = 6 then 7 else if i = 7 then 8 else if i = 8 then 9 else if i = 9 then 10
  else 0
let sparse i =
  if i = 4611686018427387903 then 1 else if i = -4611686018427387904 then 2 else if i = 2 then 3
  else if i = 3 then 4 else if i = 4 then 5 else if i = 5 then 6 else if i = 6 then 7 else if i = 7 then 8
  else if i = 8 then 9 else if i = 9 then 10 else 0
let high i =
  if i = 4611686018427387903 then 1 else if i = 4611686018427387902 then 2
  else if i = 4611686018427387901 then 3 else if i = 4611686018427387900 then 4
  else if i = 4611686018427387899 then 5 else if i = 4611686018427387898 then 6
  else if i = 4611686018427387897 then 7 else if i = 4611686018427387896 then 8
  else if i = 4611686018427387895 then 9 else 0

let show i = Printf.printf "%d %s %d %d %d\n" (dense i) (holes i) (repeats i) (sparse i) (high i)
let () =
  for i = -4 to 13 do show i done;
  List.iter show [ min_int; max_int; max_int - 7; max_int - 9; 1 lsl 32 ]
