type t = int32

let of_int n = Int32 ((n lsl 31) asr 31)
let to_int (Int32 n) = n
let _unsigned (Int32 n) = n land 0xFFFF_FFFF
let unsigned_to_int n = Some (_unsigned n)
let zero = 0l
let one = 1l
let minus_one = -1l
let max_int = 0x7FFF_FFFFl
let min_int = 0x8000_0000l

let compare (Int32 a) (Int32 b) = compare a b
let unsigned_compare a b = Int.compare (_unsigned a) (_unsigned b)
let equal (Int32 a) (Int32 b) = a = b
let min (Int32 a) (Int32 b) = Int32 (min a b)
let max (Int32 a) (Int32 b) = Int32 (max a b)
let add (Int32 a) (Int32 b) = of_int (a + b)
let sub (Int32 a) (Int32 b) = of_int (a - b)
let mul (Int32 a) (Int32 b) = of_int (a * b)
let div (Int32 a) (Int32 b) = of_int (a / b)
let rem (Int32 a) (Int32 b) = Int32 (a mod b)
let unsigned_div a b = of_int (_unsigned a / _unsigned b)
let unsigned_rem a b = of_int (_unsigned a mod _unsigned b)
let neg (Int32 n) = of_int (-n)
let succ n = add n 1l
let pred n = sub n 1l
let abs (Int32 n) = of_int (abs n)
let logand (Int32 a) (Int32 b) = Int32 (a land b)
let logor (Int32 a) (Int32 b) = Int32 (a lor b)
let logxor (Int32 a) (Int32 b) = Int32 (a lxor b)
let lognot (Int32 n) = Int32 (lnot n)
let shift_left (Int32 n) by = of_int (n lsl (by land 31))
let shift_right (Int32 n) by = Int32 (n asr (by land 31))
let shift_right_logical n by = of_int (_unsigned n lsr (by land 31))

let to_float (Int32 n) = float n
let of_float x = if abs_float x < 0x1p31 then Int32 (truncate x) else min_int
let to_string (Int32 n) = string_of_int n
let of_string_opt s = Option.map Int64.to_int32 (Int64._parse 32 s)
let of_string s = match of_string_opt s with Some n -> n | None -> failwith "Int32.of_string"

(* Single precision. Adding 2^52 rounds to the nearest integer, and a carry goes into the exponent. *)
let bits_of_float x =
  let size = abs_float x in
  let exponent = Int.max (-126) ((_float_bits x lsr 52) - 1023) in
  let bits =
    if x <> x then 0x7FC0_0000 lor ((_float_bits x lsr 29) land 0x3F_FFFF)
    else if exponent > 127 then 0x7F80_0000
    else ((exponent + 126) lsl 23) + truncate ((size *. (2. ** float (23 - exponent))) +. 0x1p52 -. 0x1p52) in
  of_int (if _is_negative x then bits lor 0x8000_0000 else bits)
let float_of_bits (Int32 n) =
  let exponent = (n lsr 23) land 255 and fraction = n land 0x7F_FFFF in
  let size =
    if exponent = 0 then float fraction *. 0x1p-149
    else if exponent = 255 && fraction > 0 then _float_of_bits ((0xFFF lsl 51) lor (fraction lsl 29))
    else _float_of_bits (((if exponent = 255 then 2047 else exponent + 896) lsl 52) lor (fraction lsl 29)) in
  if n < 0 then -.size else size
