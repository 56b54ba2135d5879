(* The generator of OCaml 4: lagged Fibonacci on 55 words of 30 bits, seeded through MD5. *)

(* MD5 (RFC 1321), for a text that fits one block. *)
let _digest text =
  let n = String.length text and low x = x land 0xFFFF_FFFF in
  let byte i = if i < n then Char.code text.[i] else if i = n then 128 else 0 in
  let word j =
    if j = 14 then 8 * n else List.fold_left (fun high i -> (high lsl 8) + byte ((4 * j) + i)) 0 [ 3; 2; 1; 0 ] in
  let turns = [| 7; 12; 17; 22; 5; 9; 14; 20; 4; 11; 16; 23; 6; 10; 15; 21 |] in
  let rec round i a b c d =
    if i = 64 then [| a; b; c; d |]
    else
      let mixed, j =
        match i / 16 with
        | 0 -> (b land c lor (lnot b land d), i)
        | 1 -> (d land b lor (lnot d land c), (5 * i) + 1)
        | 2 -> (b lxor c lxor d, (3 * i) + 5)
        | _ -> (c lxor (b lor lnot d), 7 * i) in
      let sine = truncate (abs_float (sin (float (i + 1))) *. 4294967296.) in
      let sum = low (a + mixed + sine + word (j mod 16)) and turn = turns.((i / 16 * 4) + (i mod 4)) in
      round (i + 1) d (low (b + ((sum lsl turn) lor (sum lsr (32 - turn))))) b c in
  let start = [| 0x6745_2301; 0xEFCD_AB89; 0x98BA_DCFE; 0x1032_5476 |] in
  Array.map2 ( + ) start (round 0 start.(0) start.(1) start.(2) start.(3))

let _seeded seeds =
  let seeds = if Array.length seeds = 0 then [| 0 |] else seeds in
  let words = Array.init 55 (fun i -> i) and text = ref "x" in
  for i = 0 to 54 + max 55 (Array.length seeds) do
    let digest = _digest (!text ^ string_of_int seeds.(i mod Array.length seeds)) in
    text := String.init 16 (fun i -> Char.unsafe_chr ((digest.(i / 4) lsr (i mod 4 * 8)) land 255));
    words.(i mod 55) <- words.(i mod 55) lxor digest.(0) land 0x3FFF_FFFF
  done;
  words
let _words = _seeded [| 27182818 |]
let _place = ref 0
let full_init seeds = Array.blit (_seeded seeds) 0 _words 0 55; _place := 0
let init seed = full_init [| seed |]

let bits () =
  _place := (!_place + 1) mod 55;
  let old = _words.(!_place) in
  let next = (_words.((!_place + 24) mod 55) + (old lxor (old lsr 25))) land 0x3FFF_FFFF in
  _words.(!_place) <- next;
  next
let int bound =
  let rec draw () = let n = bits () in if n - (n mod bound) > 0x4000_0000 - bound then draw () else n mod bound in
  if bound <= 0 || bound > 0x3FFF_FFFF then invalid_arg "Random.int" else draw ()
let bool () = bits () land 1 = 0
let float bound =
  let low = float (bits ()) /. 1073741824. in
  (low +. float (bits ())) /. 1073741824. *. bound
