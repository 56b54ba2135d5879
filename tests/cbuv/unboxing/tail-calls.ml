(* Loops through an unknown function, whose result would otherwise be unboxed and boxed each time. *)
let next = ref (fun (n : int) -> n)
let pass n by = if by = 0 then 0 else !next (n - by)
let relay n by = if n < 0 then pass 0 0 else pass n by
let step n = if n = 0 then 42 else if n < 0 then relay 0 0 else relay n 1

let () =
  next := step;
  print_int (step (int_of_string Sys.argv.(1)))
