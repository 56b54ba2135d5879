(* A loop through an unknown function, whose result would otherwise be unboxed and boxed each time. *)
let next = ref (fun (n : int) -> n)
let pass n = !next n
let step n = if n = 0 then 42 else pass (n - 1)

let () =
  next := step;
  print_int (step (int_of_string Sys.argv.(1)))
