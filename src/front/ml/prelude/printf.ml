type ('a, 'b, 'c) format
type ('a, 'b, 'c, 'd) format4

(* The compiler expands these at their literal formats, into calls of the helpers below. *)
external printf : ('a, out_channel, unit) format -> 'a = "%printf"
external eprintf : ('a, out_channel, unit) format -> 'a = "%eprintf"
external sprintf : ('a, unit, string) format -> 'a = "%sprintf"
external fprintf : out_channel -> ('a, out_channel, unit) format -> 'a = "%fprintf"
external bprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a = "%bprintf"
external ksprintf : (string -> 'a) -> ('b, unit, string, 'a) format4 -> 'b = "%ksprintf"

external _string : string -> string = "%identity"
external _float : string -> float -> string = "format_float"
let _float_format start precision letter = start ^ string_of_int (abs precision) ^ letter
let _char c = String.make 1 c
let _quoted_char c = "'" ^ Char.escaped c ^ "'"
let _quoted_string s = "\"" ^ String.escaped s ^ "\""
let _lexeme x =
  if x <> x then "nan" else if x = infinity then "infinity" else if x = neg_infinity then "neg_infinity" else string_of_float x

(* All 63 bits, in the even base that has these digits. *)
let rec _unsigned digits n =
  let base = String.length digits in
  let high = (n lsr 1) / (base / 2) in
  let last = String.sub digits (n - (high * base)) 1 in
  if high = 0 then last else _unsigned digits high ^ last
let _signed sign text = if text.[0] = '-' then text else sign ^ text
let _prefixed prefix text = if text = "0" then text else prefix ^ text

(* A negative width, which `*` can give, pads on the right. *)
let _filler c width text = String.make (max 0 (abs width - String.length text)) c
let _left width text = text ^ _filler ' ' width text
let _right width text = if width < 0 then _left width text else _filler ' ' width text ^ text
let _zeros width text =
  let n = String.length text in
  let kept = if String.contains "+- " text.[0] then 1 else if n > 1 && String.contains "xX" text.[1] then 2 else 0 in
  if width < 0 then _left width text else String.sub text 0 kept ^ _filler '0' width text ^ String.sub text kept (n - kept)
let _digits count text = _zeros (if text.[0] = '-' then abs count + 1 else abs count) text
