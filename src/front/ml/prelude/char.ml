type t = char

external code : char -> int = "%identity"
external unsafe_chr : int -> char = "%identity"
external equal : t -> t -> bool = "eq"
external compare : t -> t -> int = "sub"
let chr n = if n land 255 = n then unsafe_chr n else invalid_arg "Char.chr"
let _shift c by = unsafe_chr (code c + by)
let lowercase_ascii c = if 'A' <= c && c <= 'Z' then _shift c 32 else c
let uppercase_ascii c = if 'a' <= c && c <= 'z' then _shift c (-32) else c
let lowercase c = if '\192' <= c && c <= '\222' && c <> '\215' then _shift c 32 else lowercase_ascii c
let uppercase c = if '\224' <= c && c <= '\254' && c <> '\247' then _shift c (-32) else uppercase_ascii c
let escaped c =
  match String.index_opt "\n\t\r\b\\'" c with
  | Some i -> "\\" ^ String.sub "ntrb\\'" i 1
  | None when ' ' <= c && c <= '~' -> String.make 1 c
  | None -> "\\" ^ String.sub (string_of_int (1000 + code c)) 1 3
