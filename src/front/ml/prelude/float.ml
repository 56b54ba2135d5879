type t = float
type fpclass = Stdlib.fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

external neg : float -> float = "fneg"
external abs : float -> float = "abs_float"
external add : float -> float -> float = "fadd"
external sub : float -> float -> float = "fsub"
external mul : float -> float -> float = "fmul"
external div : float -> float -> float = "fdiv"
external rem : float -> float -> float = "mod_float"
external pow : float -> float -> float = "pow"
external atan2 : float -> float -> float = "atan2"
external hypot : float -> float -> float = "hypot"
external sqrt : float -> float = "sqrt"
external sin : float -> float = "sin"
external cos : float -> float = "cos"
external tan : float -> float = "tan"
external asin : float -> float = "asin"
external acos : float -> float = "acos"
external atan : float -> float = "atan"
external sinh : float -> float = "sinh"
external cosh : float -> float = "cosh"
external tanh : float -> float = "tanh"
external exp : float -> float = "exp"
external log : float -> float = "log"
external log10 : float -> float = "log10"
external log2 : float -> float = "log2"
external exp2 : float -> float = "exp2"
external expm1 : float -> float = "expm1"
external log1p : float -> float = "log1p"
external fma : float -> float -> float -> float = "fma"
external floor : float -> float = "floor"
external ceil : float -> float = "ceil"
external of_int : int -> float = "float_of_int"
external to_int : float -> int = "int_of_float"
external of_string : string -> float = "float_of_string"
external to_string : float -> string = "string_of_float"
let zero = 0.
let one = 1.
let minus_one = -1.
let pi = 3.141592653589793
let infinity = infinity
let neg_infinity = neg_infinity
let nan = nan
let max_float = max_float
let min_float = min_float
let epsilon = epsilon_float
let is_nan (x : float) = x <> x
let is_finite x = abs x < infinity
let is_infinite x = abs x = infinity
let trunc x = if x < 0. then ceil x else floor x
let is_integer x = is_finite x && trunc x = x
let round x = if abs (x -. trunc x) >= 0.5 then trunc x +. copysign 1. x else trunc x
let copy_sign x sign = copysign x sign
let of_string_opt s = float_of_string_opt s
let classify_float x = classify_float x
let modf x = modf x
let frexp x = frexp x
let ldexp x n = ldexp x n
let compare (a : t) b = compare a b
let equal a b = compare a b = 0
let sign_bit x = _is_negative x
let _below a b = a < b || (sign_bit a && not (sign_bit b))
let min (a : t) (b : t) : t = if _below a b then if is_nan b then b else a else if is_nan a then a else b
let max (a : t) (b : t) : t = if _below a b then if is_nan a then a else b else if is_nan b then b else a
let min_max a b = (min a b, max a b)
let min_num a b = if is_nan a then b else if is_nan b then a else min a b
let max_num a b = if is_nan a then b else if is_nan b then a else max a b
let min_max_num a b = (min_num a b, max_num a b)
let hash (x : t) = Hashtbl.hash x
let next_after x toward =
  if is_nan x || is_nan toward then x +. toward
  else if x = toward then toward
  else if x = 0. then copysign 0x1p-1074 toward
  else copysign (_float_of_bits (_float_bits x + if x < toward = (x > 0.) then 1 else -1)) x
let succ x = next_after x infinity
let pred x = next_after x neg_infinity

(* Each range has the identity that loses least there. *)
let asinh x =
  let size = abs x and square = x *. x in
  copysign
    (if size < 0x1p-28 then size
     else if size > 0x1p28 then log size +. log 2.
     else if size > 2. then log ((2. *. size) +. (1. /. (sqrt (square +. 1.) +. size)))
     else log1p (size +. (square /. (1. +. sqrt (1. +. square)))))
    x
let acosh x =
  let excess = x -. 1. in
  if x < 1. then sqrt excess
  else if x >= 0x1p28 then log x +. log 2.
  else if x > 2. then log ((2. *. x) -. (1. /. (x +. sqrt ((x *. x) -. 1.))))
  else log1p (excess +. sqrt ((2. *. excess) +. (excess *. excess)))
let atanh x =
  let size = abs x in
  let twice = size +. size in
  if size > 1. then sqrt (1. -. size)
  else copysign (0.5 *. log1p (if size < 0.5 then twice +. (twice *. size /. (1. -. size)) else twice /. (1. -. size))) x

module Array = struct
  type t = floatarray
  let create = Array.create_float and make : int -> float -> t = Array.make and init : int -> (int -> float) -> t = Array.init
  let length (a : t) = Array.length a and get (a : t) i = a.(i) and set (a : t) i x = a.(i) <- x
  let unsafe_get = get and unsafe_set = set
  let append (a : t) b : t = Array.append a b and concat (arrays : t list) : t = Array.concat arrays
  let sub (a : t) start n : t = Array.sub a start n and copy (a : t) : t = Array.copy a
  let fill (a : t) start n x = Array.fill a start n x and blit (a : t) from b start n = Array.blit a from b start n
  let to_list (a : t) = Array.to_list a and of_list items : t = Array.of_list items
  let iter f (a : t) = Array.iter f a and iteri f (a : t) = Array.iteri f a and iter2 f (a : t) (b : t) = Array.iter2 f a b
  let map f (a : t) : t = Array.map f a and mapi f (a : t) : t = Array.mapi f a and map2 f (a : t) (b : t) : t = Array.map2 f a b
  let fold_left f first (a : t) = Array.fold_left f first a and fold_right f (a : t) last = Array.fold_right f a last
  let for_all test (a : t) = Array.for_all test a and exists test (a : t) = Array.exists test a
  let mem x (a : t) = Array.mem x a and mem_ieee x (a : t) = Array.exists (fun y -> x = y) a
  let sort order (a : t) = Array.sort order a and stable_sort order (a : t) = Array.stable_sort order a
  let fast_sort = stable_sort
  let to_seq (a : t) = Array.to_seq a and to_seqi (a : t) = Array.to_seqi a and of_seq items : t = Array.of_seq items
  let map_to_array f (a : t) = Array.map f a and map_from_array f a : t = Array.map f a
end
