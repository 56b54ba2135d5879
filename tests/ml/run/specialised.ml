(* An enumeration this wide is represented by integers. *)
type wide =
  | W0 | W1 | W2 | W3 | W4 | W5 | W6 | W7 | W8 | W9 | W10 | W11 | W12 | W13
  | W14 | W15 | W16 | W17 | W18 | W19 | W20 | W21 | W22 | W23 | W24 | W25 | W26 | W27
  | W28 | W29 | W30 | W31 | W32 | W33 | W34 | W35 | W36 | W37 | W38 | W39 | W40 | W41
  | W42 | W43 | W44 | W45 | W46 | W47 | W48 | W49 | W50 | W51 | W52 | W53 | W54 | W55
  | W56 | W57 | W58 | W59 | W60 | W61 | W62 | W63 | W64 | W65 | W66 | W67 | W68 | W69

type suit = Clubs | Diamonds | Hearts | Spades
type card = { suit : suit; rank : int; mutable weight : float }

let name = function W0 -> "first" | W1 | W2 | W3 -> "early" | W69 -> "last" | _ -> "other"
let both = function W5, W5 -> 1 | W6, _ -> 2 | _, W68 -> 3 | _ -> 4
let bit b = print_string (if b then "1" else "0")

let () =
  List.iter (fun w -> print_string (name w)) [ W0; W2; W40; W69 ];
  List.iter (fun p -> print_int (both p)) [ (W5, W5); (W6, W68); (W5, W68); (W5, W6) ];
  List.iter bit [ W3 < W40; max W9 W8 = W9; W7 == W7; [ W1 ] > [ W0; W69 ]; Hearts > Clubs; Spades == Hearts ];
  print_newline ()

(* Narrow tuples and records of scalars are compared part by part. *)
let () =
  let pairs = [ (1., "a"); (1., "b"); (nan, "a"); (0., "c") ] in
  let each (a : float * string) b = List.iter bit [ a = b; a <> b; a < b; a <= b; a > b; a >= b ]; print_int (compare a b) in
  List.iter (fun a -> List.iter (fun b -> each a b; print_char ' ') pairs; print_newline ()) pairs;
  let cards = [ (Hearts, 2, 0.); (Clubs, 9, nan); (Hearts, 2, -1.); (Hearts, 1, 5.) ] in
  let cards = List.map (fun (suit, rank, weight) -> { suit; rank; weight }) cards in
  List.iter (fun c -> Printf.printf "%d/%g " c.rank c.weight) (List.sort compare cards);
  List.iter (fun c -> bit (List.mem c cards); bit (c = c)) cards;
  bit (min (print_int 1; (2, 'b')) (print_int 2; (2, 'a')) = (print_int 3; (2, 'a')));
  print_newline ()

(* Tests that the search has already settled are left out. *)
let dense = function
  | 0 -> 'a' | 1 -> 'b' | 2 -> 'c' | 3 -> 'd' | 4 | 5 -> 'e' | 6 -> 'f' | 7 -> 'g' | 9 -> 'h' | 10 | 11 -> 'i'
  | 12 -> 'j' | 13 | 14 -> 'k' | 15 -> 'l' | _ -> '.'

let () = for i = -2 to 17 do print_char (dense i) done; print_newline ()
