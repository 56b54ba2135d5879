type t = A of int | B | C of string * float | D
type colour = Red | Green | Blue
type r = { n : int; mutable s : string }
let bit b = print_char (if b then '1' else '0')
let all a b = List.iter bit [ a = b; a <> b; a < b; a <= b; a > b; a >= b ]; Printf.printf "%d " (compare a b)
let each items = List.iter (fun a -> List.iter (all a) items) items; print_newline ()
let () =
  each [ A 1; A 2; B; C ("a", 1.); D ];
  each [ nan; 0.; -0.; 1. ];
  each [ (1, nan); (1, 0.); (2, nan) ];
  each [ ""; "b"; "ab" ];
  each [ []; [ 1 ]; [ 1; 0 ]; [ 2 ] ];
  each [ [| 2 |]; [| 1; 1 |]; [||] ];
  each [ None; Some (ref false); Some (ref true) ];
  each [ { n = 1; s = "b" }; { n = 1; s = "a" } ];
  each [ Ok 1; Error "e" ]

(* The same at types that are known where the operator stands. *)
let floats (a : float) b = List.iter bit [ a = b; a <> b; a < b; a <= b; a > b; a >= b ]; Printf.printf "%d %g %g " (compare a b) (min a b) (max a b)
let colours (a : colour) b = List.iter bit [ a = b; a < b; a >= b; a == b; a != Red; Green = b; max a b = a ]
let strings (a : string) b = List.iter bit [ a = b; a < b; a >= b ]; Printf.printf "%d %s " (compare a b) (min a b)
let pairs f items = List.iter (fun a -> List.iter (f a) items) items; print_newline ()
let () = pairs floats [ nan; 0.; -0.; 1. ]; pairs colours [ Red; Green; Blue ]; pairs strings [ "a"; "ab"; "b" ]
let () = List.iter bit [ () = (); true > false; [ succ ] = []; Some succ <> None; List.mem nan [ nan ]; 'a' < 'b'; compare min_int max_int < 0 ]

let same a b = a == b
let cell = ref 1 and row = [| 1 |] and record = { n = 1; s = "" }
let () = List.iter bit [ same 1 1; cell == cell; cell == ref 1; row == row; row != Array.copy row; record == { record with n = 1 }; [ 1 ] == [] ]
let rec insert x = function y :: rest when y < x -> y :: insert x rest | items -> x :: items
let () = List.iter print_int (List.fold_right insert [ 3; 1; 2 ] []); print_newline ()
