(* A sum is passed unboxed, whether or not its shape is known at the call, and comes back through a tail call. *)
let some i by = Some (i + by)
let better best i = match best with None -> some i 0 | Some b -> if b > i then best else some i 0

let rec loop best i =
  if i = 0 then match better best 0 with None -> 0 | Some b -> b
  else loop (match best with None -> Some i | Some _ -> better best i) (i - 1)

let () = print_int (loop None (int_of_string Sys.argv.(1)))
