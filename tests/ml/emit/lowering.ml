(* `id` is used at two types and stays polymorphic. `largest` compares floats, and has no cell. *)
let id x = x

let largest a =
  let best = ref a.(0) in
  for i = 1 to Array.length a - 1 do best := max !best a.(i) done;
  !best

(* The first arm is reached in two ways, and written once. *)
let first = function Some n, _ | None, Some n -> n | None, None -> 0

let () =
  print_float (id (largest [| 1.; 2. |]));
  print_int (id (first (None, Some (List.length [ () ]))))
