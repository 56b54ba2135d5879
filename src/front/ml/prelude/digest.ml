(* MD5, from RFC 1321. *)
type t = string

let _sines = Array.init 64 (fun i -> truncate (abs_float (sin (float (i + 1))) *. 0x1p32))
let _turns = [| 7; 12; 17; 22; 5; 9; 14; 20; 4; 11; 16; 23; 6; 10; 15; 21 |]
let string text : t =
  let n = String.length text and low x = x land 0xFFFF_FFFF in
  let padded = text ^ "\128" ^ String.make ((55 - n) land 63) '\000' ^ String.init 8 (fun i -> Char.unsafe_chr (((8 * n) lsr (8 * i)) land 255)) in
  let state = [| 0x6745_2301; 0xEFCD_AB89; 0x98BA_DCFE; 0x1032_5476 |] in
  let rec round block i a b c d =
    if i = 64 then List.iteri (fun k x -> state.(k) <- low (state.(k) + x)) [ a; b; c; d ]
    else
      let mixed, j =
        match i / 16 with
        | 0 -> (b land c lor (lnot b land d), i)
        | 1 -> (d land b lor (lnot d land c), (5 * i) + 1)
        | 2 -> (b lxor c lxor d, (3 * i) + 5)
        | _ -> (c lxor (b lor lnot d), 7 * i) in
      let sum = low (a + mixed + _sines.(i) + String._le padded (block + (4 * (j mod 16))) 4) and turn = _turns.((i / 16 * 4) + (i mod 4)) in
      round block (i + 1) d (low (b + ((sum lsl turn) lor (sum lsr (32 - turn))))) b c in
  for block = 0 to (String.length padded / 64) - 1 do round (64 * block) 0 state.(0) state.(1) state.(2) state.(3) done;
  String.init 16 (fun i -> Char.unsafe_chr ((state.(i / 4) lsr (i mod 4 * 8)) land 255))
let bytes b = string (Bytes.to_string b)
let substring s start n = _check_range "Digest.substring" (String.length s) start n; string (String.sub s start n)
let subbytes b start n = substring (Bytes.to_string b) start n
let channel source n =
  let rec all parts = match CamlinternalChannel._take source max_int with "" -> List.rev parts | part -> all (part :: parts) in
  string (if n < 0 then String.concat "" (all []) else really_input_string source n)
let file path = let source = open_in path in let digest = channel source (-1) in close_in source; digest
let compare (a : t) (b : t) = String.compare a b
let equal (a : t) (b : t) = a = b
let output target (digest : t) = output_string target digest
let input source : t = really_input_string source 16
let to_hex (digest : t) =
  if String.length digest <> 16 then invalid_arg "Digest.to_hex"
  else String.init 32 (fun i -> "0123456789abcdef".[(Char.code digest.[i / 2] lsr (4 - (i mod 2 * 4))) land 15])
let from_hex text : t =
  let digit i = if String.length text <> 32 || _digit text i > 15 then invalid_arg "Digest.from_hex" else _digit text i in
  String.init 16 (fun i -> Char.unsafe_chr ((16 * digit (2 * i)) + digit ((2 * i) + 1)))
