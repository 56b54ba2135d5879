(* The compiler relies on the names and the layouts of this first part. *)
type unit = | ()
type bool = | false | true
type 'a list = | [] | (::) of 'a * 'a list
type 'a option = None | Some of 'a
type 'a ref = { mutable contents : 'a }

(* A signed number; and a signed upper half with an unsigned lower half, of 32 bits each. *)
type int32 = private Int32 of int
type int64 = private Int64 of int * int
type nativeint = private Nativeint of int * int
type +'a _suspension = private Forced of 'a | Suspended of (unit -> 'a)
type +'a lazy_t = private { mutable suspension : 'a _suspension }
type ('a, 'b, 'c, 'd, 'e, 'f) format6 = private {
  print : (('b, 'c) CamlinternalFormat.piece list -> 'f) -> ('b, 'c) CamlinternalFormat.piece list -> 'a;
  scan : (('b CamlinternalFormat.scanner -> 'a -> 'f) -> 'e) -> 'd;
  text : string }

(* The outermost layer of a value in OCaml's memory. A `Block` has a tag, a size and its fields.
   `Elements` are those of an array or of a record of floats. `Custom` names a `private` type of the
   library, such as "int64" or "Queue.t", and shows how it is built here. *)
type _view = private
  | Immediate of int
  | Real of float
  | Text of string
  | Closure
  | Block of int * int * (int -> _view)
  | Elements of int * (int -> _view)
  | Exception of string * int * (int -> _view)
  | Custom of string * _view
external _inspect : 'a -> _view = "%inspect"

exception Match_failure of (string * int * int)
exception Assert_failure of (string * int * int)
exception Failure of string
exception Invalid_argument of string
exception Division_by_zero
exception Stack_overflow

(* The sites of local exceptions. *)
let _sites = { contents = 0 }
let _new_site () = _sites.contents <- Int.succ _sites.contents; _sites.contents
let _is_site site other = Int.equal site other
let _new_cell () = { contents = None }
let _wrap cell args () = cell.contents <- Some args
let _unwrap cell put = cell.contents <- None; put (); cell.contents

(* A program that names `at_exit` ends with `do_at_exit ()`. *)
let _exit_functions : (unit -> unit) list ref = { contents = [] }
let at_exit f = _exit_functions.contents <- f :: _exit_functions.contents
let rec do_at_exit () =
  match _exit_functions.contents with [] -> () | f :: rest -> _exit_functions.contents <- rest; f (); do_at_exit ()

(* The rest is ordinary. *)
type ('a, 'b) result = Ok of 'a | Error of 'b
type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan
type bytes = private Bytes of char array
type floatarray = float array

(* A file brings the function that writes to it, so that a program which opens none asks for none. *)
type out_channel = private Standard_output | Standard_error | File of int * (string -> int -> string -> unit)
type in_channel = private { handle : int; mutable chunk : string; mutable consumed : int }
type open_flag = Open_rdonly | Open_wronly | Open_append | Open_creat | Open_trunc | Open_excl | Open_binary | Open_text | Open_nonblock
type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6
type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4
exception Exit
exception Not_found
exception End_of_file
exception Out_of_memory
exception Sys_error of string
exception Sys_blocked_io
exception Undefined_recursive_module of (string * int * int)

include CamlinternalChannel

external raise : exn -> 'a = "%raise"
external raise_notrace : exn -> 'a = "%raise"
external failwith : string -> 'a = "%failwith"
external invalid_arg : string -> 'a = "%invalid_arg"
external _exit : int -> 'a = "exit"
let _found = function Some x -> x | None -> raise Not_found
let exit status = do_at_exit (); _exit status

external ( = ) : 'a -> 'a -> bool = "%eq"
external ( <> ) : 'a -> 'a -> bool = "%ne"
external ( < ) : 'a -> 'a -> bool = "%lt"
external ( <= ) : 'a -> 'a -> bool = "%le"
external ( > ) : 'a -> 'a -> bool = "%gt"
external ( >= ) : 'a -> 'a -> bool = "%ge"
external ( == ) : 'a -> 'a -> bool = "%same"
external ( != ) : 'a -> 'a -> bool = "%distinct"
external compare : 'a -> 'a -> int = "%compare"
external _equal : 'a -> 'a -> bool = "%equal"
external min : 'a -> 'a -> 'a = "%min"
external max : 'a -> 'a -> 'a = "%max"

external not : bool -> bool = "%not"
external ( && ) : bool -> bool -> bool = "%and"
external ( & ) : bool -> bool -> bool = "%and"
external ( || ) : bool -> bool -> bool = "%or"
external ( or ) : bool -> bool -> bool = "%or"
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"
external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%pipe"
external ignore : 'a -> unit = "%ignore"
external fst : 'a * 'b -> 'a = "%fst"
external snd : 'a * 'b -> 'b = "%snd"

external ref : 'a -> 'a ref = "ref_new"
external ( ! ) : 'a ref -> 'a = "ref_get"
external ( := ) : 'a ref -> 'a -> unit = "ref_set"
external incr : int ref -> unit = "%incr"
external decr : int ref -> unit = "%decr"

external ( + ) : int -> int -> int = "add"
external ( - ) : int -> int -> int = "sub"
external ( * ) : int -> int -> int = "mul"
external ( / ) : int -> int -> int = "div"
external ( mod ) : int -> int -> int = "mod"
external ( land ) : int -> int -> int = "land"
external ( lor ) : int -> int -> int = "lor"
external ( lxor ) : int -> int -> int = "lxor"
external ( lsl ) : int -> int -> int = "lsl"
external ( lsr ) : int -> int -> int = "lsr"
external ( asr ) : int -> int -> int = "asr"
external ( ~- ) : int -> int = "%negate"
external ( ~+ ) : int -> int = "%identity"
let succ n = n + 1
let pred n = n - 1
let abs n = if n < 0 then -n else n
let lnot n = n lxor -1
let _check_range name length start n = if start < 0 || n < 0 || n > length - start then invalid_arg name
let max_int = 0x3FFF_FFFF_FFFF_FFFF
let min_int = -0x4000_0000_0000_0000

external ( +. ) : float -> float -> float = "fadd"
external ( -. ) : float -> float -> float = "fsub"
external ( *. ) : float -> float -> float = "fmul"
external ( /. ) : float -> float -> float = "fdiv"
external ( ** ) : float -> float -> float = "pow"
external ( ~-. ) : float -> float = "fneg"
external ( ~+. ) : float -> float = "%identity"
external abs_float : float -> float = "abs_float"
external mod_float : float -> float -> float = "mod_float"
external sqrt : float -> float = "sqrt"
external sin : float -> float = "sin"
external cos : float -> float = "cos"
external tan : float -> float = "tan"
external asin : float -> float = "asin"
external acos : float -> float = "acos"
external atan : float -> float = "atan"
external atan2 : float -> float -> float = "atan2"
external sinh : float -> float = "sinh"
external cosh : float -> float = "cosh"
external tanh : float -> float = "tanh"
external exp : float -> float = "exp"
external log : float -> float = "log"
external log10 : float -> float = "log10"
external expm1 : float -> float = "expm1"
external log1p : float -> float = "log1p"
external _float_bits : float -> int = "float_bits"
external _float_of_bits : int -> float = "float_of_bits"
external hypot : float -> float -> float = "hypot"
external floor : float -> float = "floor"
external ceil : float -> float = "ceil"
external float : int -> float = "float_of_int"
external float_of_int : int -> float = "float_of_int"
external truncate : float -> int = "int_of_float"
external int_of_float : float -> int = "int_of_float"
let infinity = 1e999
let neg_infinity = -1e999
let nan = abs_float (0. /. 0.)
let max_float = 1.7976931348623157e308
let min_float = 2.2250738585072014e-308
let epsilon_float = 2.220446049250313e-16
external _format_float : string -> float -> string = "format_float"
let _is_negative x = x < 0. || 1. /. x < 0. || (x <> x && _format_float "%f" x = "-nan")
let copysign x sign = if _is_negative sign then -.abs_float x else abs_float x
let acosh x = Float.acosh x
let asinh x = Float.asinh x
let atanh x = Float.atanh x
let classify_float x =
  let size = abs_float x in
  if size = infinity then FP_infinite
  else if size >= min_float then FP_normal
  else if size > 0. then FP_subnormal
  else if size = 0. then FP_zero
  else FP_nan
let modf x =
  let whole = if x < 0. then ceil x else floor x in
  (copysign (if abs_float x = infinity then 0. else x -. whole) x, whole)
let frexp x =
  let rec scale x n =
    if abs_float x >= 1. then scale (x /. 2.) (n + 1) else if abs_float x < 0.5 then scale (x *. 2.) (n - 1) else (x, n) in
  if x <> 0. && abs_float x < infinity then scale x 0 else (x, 0)

(* The first product is exact, so a subnormal result is rounded once. *)
let ldexp x n =
  let fraction, exponent = frexp x in
  let total = max (-2000) (min 2000 (exponent + n)) in
  fraction *. (2. ** float (total / 2)) *. (2. ** float (total - (total / 2)))

external ( ^ ) : string -> string -> string = "concat"
let string_of_format format = format.text
external format_of_string : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6 = "%identity"
let ( ^^ ) first rest = CamlinternalFormat._format (first.text ^ "%," ^ rest.text) (CamlinternalFormat._then first rest)
external int_of_char : char -> int = "%identity"
external _char : int -> char = "%identity"
external string_of_int : int -> string = "string_of_int"
external string_of_float : float -> string = "string_of_float"
external float_of_string : string -> float = "float_of_string"
let char_of_int n = if n land 255 = n then _char n else invalid_arg "char_of_int"
let string_of_bool b = if b then "true" else "false"
let bool_of_string_opt = function "true" -> Some true | "false" -> Some false | _ -> None
let bool_of_string s = match bool_of_string_opt s with Some b -> b | None -> invalid_arg "bool_of_string"

(* An integer's sign, its base, the place of its first digit, and whether it has a prefix. *)
let _numeral s =
  let at i = if i < String.length s then s.[i] else ' ' in
  let negative = at 0 = '-' in
  let start = if negative || at 0 = '+' then 1 else 0 in
  let base = if at start <> '0' then 0 else match at (start + 1) with 'x' | 'X' -> 16 | 'o' | 'O' -> 8 | 'b' | 'B' -> 2 | 'u' | 'U' -> 10 | _ -> 0 in
  if base = 0 then (negative, 10, start, false) else (negative, base, start + 2, true)
let _digit s i =
  if i >= String.length s then 16
  else match s.[i] with '0' .. '9' as c -> int_of_char c - 48 | ('a' .. 'f' | 'A' .. 'F') as c -> (int_of_char c lor 32) - 87 | _ -> 16

(* A number with no prefix must fit as it is written; one with a prefix may use all 63 bits. *)
let int_of_string_opt s =
  let negative, base, first, prefixed = _numeral s in
  let most = if prefixed then -1 else if negative then min_int else max_int in
  let above a b = a + min_int > b + min_int in
  let most_before = (most lsr 1) / (base / 2) in
  let rec read i n =
    if i = String.length s then Some (if negative then -n else n)
    else if s.[i] = '_' then read (i + 1) n
    else
      let digit = _digit s i in
      if digit >= base || above n most_before || above digit (most - (n * base)) then None else read (i + 1) ((n * base) + digit) in
  if _digit s first < base then read first 0 else None
let int_of_string s = match int_of_string_opt s with Some n -> n | None -> failwith "int_of_string"
let float_of_string_opt text =
  let s = String.lowercase_ascii (String.concat "" (String.split_on_char '_' text)) in
  let n = String.length s in
  let among letters i = i < n && String.contains letters s.[i] in
  let rec skip letters i = if among letters i then skip letters (i + 1) else i in
  let signed i = if among "+-" i then i + 1 else i in
  let start = signed (skip " \t\n\r\011\012" 0) in
  let hex = among "0" start && among "x" (start + 1) in
  let digits, first = if hex then ("0123456789abcdef", start + 2) else ("0123456789", start) in
  let point = skip digits first in
  let stop = if among "." point then skip digits (point + 1) else point in
  let exponent = signed (stop + 1) in
  let ends = stop = n || (among (if hex then "p" else "e") stop && exponent < n && skip "0123456789" exponent = n) in
  let named = List.mem (String.sub s start (n - start)) [ "nan"; "inf"; "infinity" ] in
  let payload = n > start + 4 && String.sub s start 4 = "nan(" && skip "0123456789abcdefghijklmnopqrstuvwxyz" (start + 4) = n - 1 && s.[n - 1] = ')' in
  if named || payload || (ends && (point > first || stop > point + 1)) then Some (float_of_string text) else None

let valid_float_lexem s = if String.for_all (fun c -> c = '-' || ('0' <= c && c <= '9')) s then s ^ "." else s

let rec ( @ ) front back = match front with [] -> back | x :: rest -> x :: (rest @ back)

external print_string : string -> unit = "print_string"
external print_int : int -> unit = "print_int"
external print_float : float -> unit = "print_float"
external prerr_string : string -> unit = "prerr_string"
let print_char c = print_string (String.make 1 c)
let print_bytes b = print_string (Bytes.to_string b)
let print_newline () = print_string "\n"
let print_endline s = print_string s; print_string "\n"
let prerr_char c = prerr_string (String.make 1 c)
let prerr_bytes b = prerr_string (Bytes.to_string b)
let prerr_int n = prerr_string (string_of_int n)
let prerr_float x = prerr_string (string_of_float x)
let prerr_newline () = prerr_string "\n"
let prerr_endline s = prerr_string (s ^ "\n")
let stdout = Standard_output
let stderr = Standard_error
let output_string channel s =
  match channel with Standard_output -> print_string s | Standard_error -> prerr_string s | File (handle, tell) -> tell "write" handle s
let output_char channel c = output_string channel (String.make 1 c)
let output_byte channel n = output_char channel (_char (n land 255))
let output_bytes channel b = output_string channel (Bytes.to_string b)
let output channel b start n = Bytes._check "output" b start n; output_string channel (Bytes.sub_string b start n)
let output_substring channel s start n = _check_range "output_substring" (String.length s) start n; output_string channel (String.sub s start n)

(* Writing to the error stream, which has no buffer, flushes the output first. *)
let flush = function File (handle, tell) -> tell "flush" handle "" | Standard_output | Standard_error -> prerr_string ""
let _flush_files : (unit -> unit) ref = ref ignore
let flush_all () = flush stdout; !_flush_files ()
