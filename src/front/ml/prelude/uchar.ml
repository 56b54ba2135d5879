type t = private Scalar of int

let is_valid n = (0 <= n && n < 0xD800) || (0xE000 <= n && n <= 0x10FFFF)
let unsafe_of_int n = Scalar n
let of_int n = if is_valid n then Scalar n else invalid_arg (Printf.sprintf "%X is not an Unicode scalar value" n)
let to_int (Scalar n) = n
let min = Scalar 0
let max = Scalar 0x10FFFF
let bom = Scalar 0xFEFF
let rep = Scalar 0xFFFD
let succ (Scalar n) = if n = 0x10FFFF then invalid_arg "U+10FFFF has no successor" else Scalar (if n = 0xD7FF then 0xE000 else n + 1)
let pred (Scalar n) = if n = 0 then invalid_arg "U+0000 has no predecessor" else Scalar (if n = 0xE000 then 0xD7FF else n - 1)
let is_char (Scalar n) = n < 256
let of_char c = Scalar (Char.code c)
let unsafe_to_char (Scalar n) = Char.unsafe_chr n
let to_char (Scalar n) = if n < 256 then Char.unsafe_chr n else invalid_arg (Printf.sprintf "U+%04X is not a latin1 character" n)
let equal (Scalar a) (Scalar b) = a = b
let compare (Scalar a) (Scalar b) = compare a b
let hash u = to_int u
