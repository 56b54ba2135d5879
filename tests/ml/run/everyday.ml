(* `lazy`, and recursive values. *)
type 'a stream = Cons of 'a * 'a stream Lazy.t
let rec map f (Cons (x, rest)) = Cons (f x, lazy (map f (Lazy.force rest)))
let rec powers = Cons (1, lazy (map (( * ) 2) powers))
let rec nth n = function Cons (x, _) when n = 0 -> x | Cons (_, lazy rest) -> nth (n - 1) rest
let once = lazy (print_string "once "; 5)
let rec loop = lazy (Lazy.force loop + 1)
let () = Printf.printf "%d %d %d\n" (nth 10 powers) (Lazy.force once + Lazy.force once) (try Lazy.force loop with Lazy.Undefined -> -1)
type ring = { id : int; mutable next : ring }
let rec a = { id = 1; next = b } and b = { id = 2; next = a }
let rec bits = 0 :: 1 :: (print_string "tail "; bits)
let rec fib = let seen = Array.make 50 0 in fun n -> if n > 1 && seen.(n) = 0 then seen.(n) <- fib (n - 1) + fib (n - 2); max seen.(n) (min n 1)
let () = b.next <- b; Printf.printf "%d %d %d\n" a.next.next.id (List.nth bits 7) (fib 40)

(* Operators of every kind. *)
let ( let* ) = Option.bind
let ( and* ) a b = match a, b with Some a, Some b -> Some (a, b) | _ -> None
let ( .%() ) a i = a.(i mod Array.length a)
let ( .%{;..}<- ) a is x = Array.iter (fun i -> a.(i) <- x) is
let ( #+ ) = ( + )
external length : 'a array -> int = "%array_length"
external code : char -> int = "%identity"
let sum = let* x = Some 1 and* y = Some 2 in let* z = Some (x + y) in Some (succ z #+ 1)
let () = let a = [| 1; 2; 3 |] in a.%{0; 1} <- 9; for (i) = 4 to 5 do print_int a.%(i) done; print_int (length a + code 'a')
let () = print_endline (match sum with Some n -> string_of_int n | None -> "")

(* Explicit polymorphism. *)
let rec width : 'a. 'a -> int -> int = fun x n -> if n = 0 then 1 else 2 * width (x, x) (n - 1)
let swap : type a b. a * b -> b * a = fun (x, y) -> (y, x)
type 'r folder = { fold : 'a. 'a list -> 'r }
let both { fold } r = fold [ 1 ] + fold [ "a"; "b" ] + r.fold []
let () = Printf.printf "%d %d %d\n" (width 'x' 5) (fst (swap ("", 3))) (both { fold = List.length } { fold = (fun _ -> 10) })

(* Identity. *)
type term = Var of int | App of term * term
let same a b = a == b
let app x = App (x, Var 0)
let constant () = Some (Var 1)
let () =
  let t = app (Var 1) and pair = (Random.int 1, 2) and cell = ref (Var 0) in
  cell := t;
  List.iter (Printf.printf "%b ")
    [ same t !cell; same t (app (Var 1)); same 1 1; same pair pair; same pair (fst pair, 2); same cell (ref t);
      List.memq t [ Var 1; t ]; constant () == constant (); [ t ] != []; 0. == -0.; t = app (Var 1) ]

(* Formats as values, and sized integers. *)
let line : _ format6 = "%#x %-4s|"
let log level format = if level > 0 then Printf.printf format else Printf.ifprintf stdout format
let () =
  log 1 (line ^^ "%*.*f %a@.\n") 255 "ab" 7 2 1.5 output_string "end";
  log 0 "%d" 1;
  print_endline (Printf.sprintf line 0 (string_of_format line));
  Printf.printf "%ld %Ld %Lx %nd %lu %h %+.2e %#d %S\n" (-1l) (-9223372036854775808L) (-1L) 5n 0xFFFF_FFFFl 0.1 3. 1234567 "\n";
  print_endline (match 1L with 0L -> "zero" | 1L when 0x1_0000_0000L > -1L -> "one" | _ -> "more")

(* Rare syntax. *)
module Rings = struct type nonrec ring = ring list end
type void = |
module Own = struct type t = [] | (::) of int * t let rec sum = function [] -> 0 | x :: rest -> x + sum rest end
let absurd (x : void) = match x with _ -> .
let first (pair : (int as 'a) * 'a) = fst pair
(* x'"' {%a| *) |} " *)
let () = Printf.printf "%d %d \u{x}\n" (Own.sum [ 1; 2 ]) __LINE__
