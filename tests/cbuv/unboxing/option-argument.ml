(* A sum is passed unboxed, first or last, whether or not its shape is known at the call. *)
let rec loop best i =
  if i = 0 then match best with None -> 0 | Some b -> b
  else loop (match best with None -> Some i | Some b -> if b > i then best else Some i) (i - 1)

let () = print_int (loop None (int_of_string Sys.argv.(1)))
