exception Code of int * string
exception Wrapped of exn
exception Boxed of { mutable tries : int }
exception Again = Not_found
type 'a outcome = Fine of 'a | Failed of exn
exception Nested of int outcome

let name f =
  match f () with
  | 0 | (exception Exit) -> "zero"
  | n -> string_of_int n
  | exception (Failure s | Invalid_argument s) -> s
  | exception Code (n, s) when n > 0 -> s
  | exception Wrapped (Nested (Failed Not_found)) -> "deep"
  | exception Boxed r -> r.tries <- r.tries + 1; string_of_int r.tries
  | exception Division_by_zero -> "division"
  | exception Match_failure (_, line, column) -> Printf.sprintf "match %d:%d" line column
  | exception Assert_failure (_, line, column) -> Printf.sprintf "assert %d:%d" line column
  | exception e -> if e = Again then "again" else "other"
let () =
  List.iter (fun f -> print_endline (name f))
    [ (fun () -> 7); (fun () -> raise Exit); (fun () -> failwith "no"); (fun () -> [| 1 |].(1)); (fun () -> 1 / 0);
      (fun () -> raise (Code (1, "code"))); (fun () -> raise (Code (0, ""))); (fun () -> List.assoc 1 []);
      (fun () -> raise (Wrapped (Nested (Failed Again)))); (fun () -> raise (Boxed { tries = 1 }));
      (fun () -> (function [@warning "-8"] 1 -> 1) 2); (fun () -> assert (1 > 2); 1); (fun () -> compare succ pred) ]

(* A handler sees assignments, passes on what it does not match, and does not cover the other arms. *)
let () =
  let n = ref 0 and caught = ref 0 in
  for i = 1 to 5 do try incr n; if i mod 2 = 0 then raise Exit; incr n with Exit -> incr caught done;
  (try try raise (Code (3, "")) with Not_found -> () | _ when (try raise Exit with Exit -> false) -> ()
   with Code (k, _) -> n := !n * k);
  (try match () with () -> raise Exit | exception Exit -> print_string "wrong" with Exit -> incr caught);
  Printf.printf "%d %d\n" !n !caught

(* Each run of `let exception` makes another. *)
let rec nest depth outer =
  let exception Leave of int in
  try if depth = 0 then outer () else 1 + nest (depth - 1) (if depth = 2 then fun () -> raise (Leave 10) else outer)
  with Leave n -> n * depth
let find (type a) test (items : a list) =
  let exception Found of a in
  try List.iter (fun x -> if test x then raise (Found x)) items; None with Found x -> Some x
let () =
  at_exit (fun () -> print_endline "last");
  Printf.printf "%d %b %b\n" (nest 4 (fun () -> 0)) (find (( < ) 1) [ 1; 2 ] = Some 2) (find (( = ) "a") [ "b" ] = None)
