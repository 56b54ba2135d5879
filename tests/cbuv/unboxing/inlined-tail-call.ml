(* The unknown tail call is inside a function so small that it reaches unboxing inlined. *)
let next = ref (fun () -> 0)
let left = ref (int_of_string Sys.argv.(1))
let run (f : unit -> int) = f ()

let step () =
  left := !left - 1;
  if !left = 0 then 42 else run !next

let () =
  next := step;
  print_int (step ())
