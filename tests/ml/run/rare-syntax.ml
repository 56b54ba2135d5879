(* A quoted string hides {tag| *) |tag} in a comment, and {a brace} does not. *)
let greet () = print_endline "hello"; [@@inline]
let pair = (::) (1, List.(::) (2, []))
let rec total = function (::) (n, rest) -> n + total rest | [] -> 0
let () =
  let unwrap = function Option.Some (Result.Ok n) -> n | _ -> raise (Assert_failure ("here", 1, 2)) in
  greet (); print_int (total pair + unwrap (Some (Ok 4)))
