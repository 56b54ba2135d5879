type t = int64

let _make high low = Int64 ((high lsl 31) asr 31, low land 0xFFFF_FFFF)
let of_int n = Int64 (n asr 32, n land 0xFFFF_FFFF)
let to_int (Int64 (high, low)) = (high lsl 32) lor low
let of_int32 (Int32 n) = of_int n
let to_int32 (Int64 (_, low)) = Int32.of_int low
let of_nativeint (Nativeint (high, low)) = Int64 (high, low)
let to_nativeint (Int64 (high, low)) = Nativeint (high, low)
let zero = 0L
let one = 1L
let minus_one = -1L
let max_int = 0x7FFF_FFFF_FFFF_FFFFL
let min_int = 0x8000_0000_0000_0000L

let compare (a : t) b = compare a b
let equal (a : t) b = a = b
let min (a : t) b = min a b
let max (a : t) b = max a b
let add (Int64 (a, b)) (Int64 (c, d)) = _make (a + c + ((b + d) asr 32)) (b + d)
let sub (Int64 (a, b)) (Int64 (c, d)) = _make (a - c + ((b - d) asr 32)) (b - d)
let neg n = sub 0L n
let succ n = add n 1L
let pred n = sub n 1L
let _is_negative (Int64 (high, _)) = high < 0
let abs n = if _is_negative n then neg n else n
let unsigned_compare a b = compare (add a min_int) (add b min_int)

(* The product of the lower halves needs 64 bits, so its upper half is taken in two steps. *)
let mul (Int64 (a, b)) (Int64 (c, d)) = _make ((a * d) + (b * c) + ((((b lsr 16) * d) + (((b land 0xFFFF) * d) lsr 16)) lsr 16)) (b * d)

let logand (Int64 (a, b)) (Int64 (c, d)) = Int64 (a land c, b land d)
let logor (Int64 (a, b)) (Int64 (c, d)) = Int64 (a lor c, b lor d)
let logxor (Int64 (a, b)) (Int64 (c, d)) = Int64 (a lxor c, b lxor d)
let lognot n = logxor n (-1L)
let shift_left (Int64 (high, low)) by =
  let by = by land 63 in
  if by < 32 then _make ((high lsl by) lor (low lsr (32 - by))) (low lsl by) else _make (low lsl (by - 32)) 0
let _shift_right high low by =
  if by < 32 then _make (high asr by) ((high lsl (32 - by)) lor (low lsr by)) else _make (high asr 32) (high asr (by - 32))
let shift_right (Int64 (high, low)) by = _shift_right high low (by land 63)
let shift_right_logical (Int64 (high, low)) by = _shift_right (high land 0xFFFF_FFFF) low (by land 63)

(* Whether it is an `int` that is not negative; and whether it is an `int` that can be negated. *)
let _is_natural (Int64 (high, _)) = high lsr 30 = 0
let _is_small (Int64 (high, _)) = Stdlib.abs high < 0x4000_0000
let unsigned_to_int n = if _is_natural n then Some (to_int n) else None

(* A quarter of `a` is an `int`, and dividing that falls short by three at most. *)
let unsigned_div a b =
  let rec correct quotient rest = if unsigned_compare rest b < 0 then quotient else correct (succ quotient) (sub rest b) in
  let guess = if _is_natural b then shift_left (of_int (to_int (shift_right_logical a 2) / to_int b)) 2 else 0L in
  correct guess (sub a (mul guess b))
let unsigned_rem a b = sub a (mul (unsigned_div a b) b)
let _long_div a b = let size = unsigned_div (abs a) (abs b) in if _is_negative a = _is_negative b then size else neg size
let div a b = if _is_small a && _is_small b then of_int (to_int a / to_int b) else _long_div a b
let rem a b = if _is_small a && _is_small b then of_int (to_int a mod to_int b) else sub a (mul (_long_div a b) b)

let to_float (Int64 (high, low)) = (float high *. 0x1p32) +. float low
let of_float x =
  if abs_float x < 0x1p62 then of_int (truncate x) else if abs_float x < 0x1p63 then shift_left (of_int (truncate (x /. 2.))) 1 else min_int
let bits_of_float x = let bits = _float_bits x in _make ((bits lsr 32) lor if Stdlib._is_negative x then 0x8000_0000 else 0) bits
let float_of_bits n = let size = _float_of_bits (to_int n) in if _is_negative n then -.size else size

let to_string n =
  if _is_small n then string_of_int (to_int n) else string_of_int (to_int (div n 10L)) ^ string_of_int (Stdlib.abs (to_int (rem n 10L)))

(* A number with no prefix must fit as it is written; one with a prefix may use all the bits. *)
let _parse bits s =
  let negative, base, first, prefixed = _numeral s in
  let most = if prefixed then shift_right_logical (-1L) (64 - bits) else sub (shift_left 1L (bits - 1)) (if negative then 0L else 1L) in
  let rec read i n =
    if i = String.length s then Some (if negative then neg n else n)
    else if s.[i] = '_' then read (i + 1) n
    else
      let digit = of_int (_digit s i) in
      if _digit s i >= base || unsigned_compare n (unsigned_div (sub most digit) (of_int base)) > 0 then None
      else read (i + 1) (add (mul n (of_int base)) digit) in
  if _digit s first < base then read first 0L else None
let of_string_opt s = _parse 64 s
let of_string s = match of_string_opt s with Some n -> n | None -> failwith "Int64.of_string"
