#!/usr/bin/env ocaml
(* Precedence (* and nested comments, with "a *) string" and '"' *) in them *)
let show = List.iter (Printf.printf "%d ")
let ( +! ) a b = (a * 10) + b
let ( **! ) a b = (a * 10) + b
let ( @! ) a b = (a * 10) + b
let ( !! ) x = x + 100
let ( ~+ ) x = x + 1000
let[@inline] twice f x = (f [@inlined]) (f x) [@@ocaml.doc "ignored ]"]
;;
show [ 1 +! 2 +! 3; 1 **! 2 **! 3; 1 @! 2 @! 3; !!1 * 2; ~+1; 1 - -1; - 2 * 3; 2 lsl 1 lsl 2; 7 land 3 + 1 ];;
show [ 0xFF; 0o17; 0b101; 1_000; max_int; min_int; -4611686018427387904; 0x7FFF_FFFF_FFFF_FFFF ];;
show [ (1 + if true then 2 else 3 * 4); (1 + let x = 2 in x * 3); - succ 1; twice (( * ) 3) 1; -7 / 2; -7 mod 2 ];;
print_newline ();;
List.iter (fun x -> print_float x; print_char ' ') [ 1.; 1e3; 1_0.2_5; 1.5E-2; -. 2. ** 2.; -1.5 *. 2.; +1.5 ];;
print_endline "\065\x42\o103\t|\\\"\'\ \u{e9}\q one \
               line";;
print_endline {|raw \n "x"|};;
print_endline {tag|a|}b|tag};;
List.iter (fun c -> print_int (Char.code c); print_char ' ') [ 'a'; '\n'; '\''; '"'; '\\'; '\255'; '\x7f'; ' ' ];;
let r = ref 0 in
if false then r := 1; r := !r + 2;
if true then if false then r := 7 else r := !r * 5;
begin print_int !r; end;
begin end;
let a, b = if true then 1, 2 else 3, 4 in
let x' = a and _y = b in
print_int x';
print_newline ();;
let f = function 0 | 1 -> "small" | n when n < 0 -> "negative" | _ -> "large";;
let g (x : int) ((y, z) : int * int) : int = x + y + z;;
let h : int -> int = fun x : int -> x;;
print_endline @@ String.concat "," @@ List.map f [ 0; -1; g 1 (2, h 3); ];;
[ 3; 1; 2 ] |> List.sort compare |> List.rev |> show;;
let map = 5
open List
open Printf
let length = map succ [ 1 ];;
printf "%d %d\n" (hd length) String.(length "abc" + 1);;
let open Array in print_int (length [| 1; 2; |]); print_int Stdlib.(( + ) 1 (Stdlib.List.hd [ 2 ]));;
let ( + ) = ( - ) in print_int (5 + 3); print_newline ();;
1 + 1
