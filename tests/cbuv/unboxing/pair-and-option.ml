(* Known functions that return a pair, an option, and a pair at any types. *)
let halves n = (n / 2, n - (n / 2))
let root x = if x < 0.0 then None else Some (sqrt x)
let swap (a, b) = (b, a)

let rec loop i total =
  if i = 0 then total
  else
    let low, high = halves i in
    let first, _ = swap ("a", "bc") in
    match root (float_of_int (high - low) -. 0.5) with
    | None -> loop (i - 1) (total + low)
    | Some x -> loop (i - 1) (total + int_of_float (x *. 10.0) + String.length first)

let () = print_int (loop (int_of_string Sys.argv.(1)) 0)
