(* What the compiler makes of a literal format. Each directive is a format of its own, `_then` joins
   them, and `_format` adds the text. The types of these give the literal its type.

   To print, call `format.print finish []`. It takes the format's arguments, and then gives `finish` the
   pieces, last first. `@` has no meaning here: it stays in the `Text` around it.

   To scan, call `format.scan finish`. It takes the readers of `%r`, and then gives `finish` a function.
   That reads all the input from a `scanner`, and its result applies the receiver to what was read. *)

(* A conversion: `flags` are among "-0+ #_", `set` is the inside of `%[..]`, and `stop` is the `c` of an
   `@c` that follows, which is in the next text too. *)
type spec = { flags : string; width : int; precision : int; letter : char; set : string; stop : string }
type ('b, 'c) piece = Text of string | Data of string | Delayed of ('b -> 'c) | Flush

(* `literal` gets the text between conversions, and `plain` that of `%%` and `%@`. `int` also gets `%n`,
   `%l` and `%N`, and `at_end` is for `%!`. *)
type 'b scanner = {
  source : 'b; literal : string -> unit; plain : string -> unit; at_end : unit -> unit;
  int : spec -> int; int32 : spec -> int32; int64 : spec -> int64; nativeint : spec -> nativeint;
  float : spec -> float; string : spec -> string; char : spec -> char; bool : spec -> bool }

(* The width or the precision of a conversion that has none. *)
let absent = min_int

external _verbatim : string -> string = "%identity"
external _format_float : string -> float -> string = "format_float"
let _letter c = String.make 1 c
let _filler c width text = String.make (max 0 (width - String.length text)) c
let _left width text = text ^ _filler ' ' width text
let _right width text = _filler ' ' width text ^ text
let _zeros width text =
  let n = String.length text in
  let sign = match text.[0] with '+' | '-' | ' ' -> 1 | _ -> 0 in
  let kept = if n > sign + 1 && (text.[sign + 1] = 'x' || text.[sign + 1] = 'X') then sign + 2 else sign in
  String.sub text 0 kept ^ _filler '0' width text ^ String.sub text kept (n - kept)
let _has spec flag =
  let rec from i = i < String.length spec.flags && (spec.flags.[i] = flag || from (i + 1)) in
  from 0

(* A negative width, which `*` can give, pads on the right. *)
let _pad spec zeros text =
  if spec.width = absent then text
  else if spec.width < 0 || _has spec '-' then _left (abs spec.width) text
  else if zeros && _has spec '0' then _zeros spec.width text
  else _right spec.width text
let _sign spec negative = if negative then "-" else if _has spec '+' then "+" else if _has spec ' ' then " " else ""

(* The digits of `high` * 2^32 + `low`. *)
let rec _digits digits high low =
  let base = String.length digits in
  let rest = ((high mod base) lsl 32) + low in
  let last = String.sub digits (rest mod base) 1 in
  if high = 0 && low < base then last else _digits digits (high / base) (rest / base) ^ last
let rec _grouped text =
  let n = String.length text in
  if n <= 3 then text else _grouped (String.sub text 0 (n - 3)) ^ "_" ^ String.sub text (n - 3) 3

(* An integer of `bits` bits, from its signed upper part and its lower 32 bits. *)
let _show_integer spec bits high low =
  let signed = spec.letter = 'd' || spec.letter = 'i' in
  let digits = match spec.letter with 'x' -> "0123456789abcdef" | 'X' -> "0123456789ABCDEF" | 'o' -> "01234567" | _ -> "0123456789" in
  let text =
    if signed && high < 0 then _digits digits (-high - min low 1) (-low land 0xFFFF_FFFF)
    else _digits digits (high land ((1 lsl (bits - 32)) - 1)) low in
  let text = if spec.precision = absent then text else _filler '0' (abs spec.precision) text ^ text in
  let text =
    if not (_has spec '#') then text
    else if String.length digits = 10 then _grouped text
    else if high = 0 && low = 0 then text
    else if spec.letter = 'o' then if text.[0] = '0' then text else "0" ^ text
    else "0" ^ _letter spec.letter ^ text in
  _pad spec (spec.precision = absent) (if signed then _sign spec (high < 0) ^ text else text)

(* A finite float that is not negative, in hexadecimal. A negative precision asks for every digit. *)
let _hexadecimal precision x =
  let fraction, exponent = frexp x in
  let exponent = if x = 0. then 0 else max (exponent - 1) (-1022) in
  let bits = truncate (if x < min_float then ldexp x 1074 else ldexp fraction 53) in
  let step = if precision < 0 || precision > 12 then 1 else 1 lsl (52 - (4 * precision)) in
  let bits = if step = 1 then bits else (bits + (step / 2) - 1 + (bits / step land 1)) / step * step in
  let rec from at rest =
    if if precision < 0 then rest = 0 else at = precision then ""
    else String.sub "0123456789abcdef" (rest lsr 48) 1 ^ from (at + 1) ((rest lsl 4) land ((1 lsl 52) - 1)) in
  let digits = from 0 (bits land ((1 lsl 52) - 1)) in
  "0x" ^ string_of_int (bits lsr 52) ^ (if digits = "" then "" else "." ^ digits) ^ (if exponent < 0 then "p" else "p+") ^ string_of_int exponent
let _show_float spec x =
  let sign = _sign spec (copysign 1. x < 0.) and size = abs_float x in
  let precision default = if spec.precision = absent then default else abs spec.precision in
  let c letter default = _format_float ("%." ^ string_of_int (precision default) ^ letter) size in
  let hexadecimal () = if x <> x then "nan" else if size = infinity then "infinity" else _hexadecimal (precision (-1)) size in
  _pad spec true
    (match spec.letter with
     | 'F' when x <> x -> "nan"
     | 'F' when size = infinity -> if x < 0. then "neg_infinity" else "infinity"
     | 'F' when not (_has spec '#') ->
         let text = c "g" 12 in
         sign ^ if String.contains text '.' || String.contains text 'e' then text else text ^ "."
     | 'F' | 'h' -> sign ^ hexadecimal ()
     | 'H' -> sign ^ String.uppercase_ascii (hexadecimal ())
     | letter -> sign ^ c (_letter letter) 6)

(* OCaml takes a string's precision for its width, if it has no other. *)
let _show_word spec text = _pad (if spec.width = absent then { spec with width = spec.precision } else spec) false text

let _spec flags width precision letter set stop = { flags; width; precision; letter; set; stop }
let _format text format = { format with text }
let _then (first : ('a, 'b, 'c, 'd, 'e, 'f) format6) (rest : ('f, 'b, 'c, 'e, 'g, 'h) format6) : ('a, 'b, 'c, 'd, 'g, 'h) format6 =
  let both a b scanner = let a = a scanner in let b = b scanner in fun receiver -> b (a receiver) in
  { print = (fun finish -> first.print (rest.print finish));
    scan = (fun finish -> first.scan (fun a -> rest.scan (fun b -> finish (both a b))));
    text = "" }
let _fixed piece (check : _ -> unit) : ('a, 'b, 'c, 'd, 'd, 'a) format6 =
  { print = (fun finish pieces -> finish (piece :: pieces));
    scan = (fun finish -> finish (fun scanner -> check scanner; fun receiver -> receiver));
    text = "" }
let _text text = _fixed (Text text) (fun scanner -> scanner.literal text)
let _escape text = _fixed (Data text) (fun scanner -> scanner.plain text)
let _flush (_ : spec) = _fixed Flush (fun scanner -> scanner.at_end ())
let _value piece read : ('x -> 'a, 'b, 'c, 'd, 'd, 'a) format6 =
  { print = (fun finish pieces x -> finish (piece x :: pieces));
    scan = (fun finish -> finish (fun scanner -> let x = read scanner in fun receiver -> receiver x));
    text = "" }
let _int spec = _value (fun n -> Data (_show_integer spec 63 (n asr 32) (n land 0xFFFF_FFFF))) (fun scanner -> scanner.int spec)
let _int32 spec =
  _value (fun (Int32 n) -> Data (_show_integer spec 32 (n asr 32) (n land 0xFFFF_FFFF))) (fun scanner -> scanner.int32 spec)
let _int64 spec = _value (fun (Int64 (high, low)) -> Data (_show_integer spec 64 high low)) (fun scanner -> scanner.int64 spec)
let _nativeint spec =
  _value (fun (Nativeint (high, low)) -> Data (_show_integer spec 64 high low)) (fun scanner -> scanner.nativeint spec)
let _float spec = _value (fun x -> Data (_show_float spec x)) (fun scanner -> scanner.float spec)
let _string spec =
  _value (fun s -> Data (_show_word spec (if spec.letter = 'S' then "\"" ^ String.escaped s ^ "\"" else s))) (fun scanner -> scanner.string spec)
let _char spec = _value (fun c -> Data (if spec.letter = 'C' then "'" ^ Char.escaped c ^ "'" else _letter c)) (fun scanner -> scanner.char spec)
let _bool spec = _value (fun b -> Data (_show_word spec (string_of_bool b))) (fun scanner -> scanner.bool spec)
let _unscannable name = invalid_arg ("scanf: bad conversion \"%" ^ name ^ "\"")
let _action (_ : spec) = _value (fun action -> Delayed action) (fun _ -> _unscannable "t")
let _printer (_ : spec) : (('b -> 'x -> 'c) -> 'x -> 'a, 'b, 'c, 'd, 'd, 'a) format6 =
  { print = (fun finish pieces printer x -> finish (Delayed (fun target -> printer target x) :: pieces));
    scan = (fun finish -> finish (fun _ -> _unscannable "a"));
    text = "" }
let _reader (_ : spec) : ('x -> 'a, 'b, 'c, ('b -> 'x) -> 'd, 'd, 'a) format6 =
  { print = (fun _ _ -> invalid_arg "Printf: bad conversion %r");
    scan = (fun finish reader -> finish (fun scanner -> let x = reader scanner.source in fun receiver -> receiver x));
    text = "" }
let _skip (format : ('x -> 'a, 'b, 'c, 'd, 'e, 'a) format6) : ('a, 'b, 'c, 'd, 'e, 'a) format6 =
  { print = (fun _ _ -> invalid_arg "Printf: bad conversion %_");
    scan = (fun finish -> format.scan (fun read -> finish (fun scanner -> let apply = read scanner in fun receiver -> apply (fun _ -> receiver))));
    text = "" }
let _amount (format : int -> ('a, 'b, 'c, 'd, 'e, 'f) format6) : (int -> 'a, 'b, 'c, 'd, 'e, 'f) format6 =
  { print = (fun finish pieces n -> (format n).print finish pieces);
    scan = (fun finish -> (format 0).scan (fun _ -> finish (fun _ -> _unscannable "*")));
    text = "" }
