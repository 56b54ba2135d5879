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
