type t = string

external length : string -> int = "string_length"
external get : string -> int -> char = "string_get"
external unsafe_get : string -> int -> char = "string_get"
external sub : string -> int -> int -> string = "string_sub"
external make : int -> char -> string = "string_make"
external cat : string -> string -> string = "concat"
external equal : t -> t -> bool = "seq"
external copy : string -> string = "%identity"
external _of_array : char array -> string = "string_of_array"
let empty = ""
let compare (a : t) b = compare a b
let init n f = if n < 0 then invalid_arg "Bytes.create" else _of_array (Array.init n f)
let of_bytes b = Bytes.to_string b
let to_bytes s = Bytes.of_string s
let blit source from target start n = Bytes.blit_string source from target start n
let set b i c = Bytes.set b i c
let create n = Bytes.create n
let fill b start n c = Bytes.fill b start n c
let unsafe_set b i c = Bytes.set b i c
let unsafe_blit source from target start n = blit source from target start n
let unsafe_fill b start n c = fill b start n c
let to_seq s = Seq._indexed (fun () -> length s) (fun i -> s.[i])
let to_seqi s = Seq._indexed (fun () -> length s) (fun i -> (i, s.[i]))
let of_seq chars = _of_array (Array.of_seq chars)

(* Joining neighbours in rounds copies each byte a logarithmic number of times. *)
let rec concat separator = function
  | [] -> ""
  | [ whole ] -> whole
  | parts ->
      let rec round made = function
        | a :: b :: rest -> round ((a ^ if length separator = 0 then b else separator ^ b) :: made) rest
        | last -> List.rev_append made last in
      concat separator (round [] parts)

let iter (f : _ -> unit) s = for i = 0 to length s - 1 do f s.[i] done
let iteri (f : _ -> _ -> unit) s = for i = 0 to length s - 1 do f i s.[i] done
let map f s = init (length s) (fun i -> f s.[i])
let mapi f s = init (length s) (fun i -> f i s.[i])
let fold_left f first s =
  let rec from i total = if i < length s then from (i + 1) (f total s.[i]) else total in
  from 0 first
let fold_right f s last =
  let rec below i total = if i > 0 then below (i - 1) (f s.[i - 1] total) else total in
  below (length s) last

(* The first index, going by `step` from `i`, that passes `test` or is outside the string. *)
let rec _seek test s step i = if i < 0 || i >= length s || test s.[i] then i else _seek test s step (i + step)
let exists test s = _seek test s 1 0 < length s
let for_all test s = not (exists (fun c -> not (test c)) s)
let _find s step start (c : char) =
  let i = _seek (fun d -> d = c) s step start in
  if i < 0 || i >= length s then None else Some i
let _forward name s i c = if i < 0 || i > length s then invalid_arg ("String." ^ name ^ " / Bytes." ^ name) else _find s 1 i c
let _backward name s i c = if i < -1 || i >= length s then invalid_arg ("String." ^ name ^ " / Bytes." ^ name) else _find s (-1) i c
let index_from_opt s i c = _forward "index_from_opt" s i c
let rindex_from_opt s i c = _backward "rindex_from_opt" s i c
let index_from s i c = _found (_forward "index_from" s i c)
let rindex_from s i c = _found (_backward "rindex_from" s i c)
let index_opt s c = _find s 1 0 c
let rindex_opt s c = _find s (-1) (length s - 1) c
let index s c = _found (index_opt s c)
let rindex s c = _found (rindex_opt s c)
let contains s c = index_opt s c <> None
let contains_from s i c = _forward "contains_from" s i c <> None
let rcontains_from s i c = _backward "rcontains_from" s (if i < 0 then -2 else i) c <> None
let starts_with ~prefix s = length s >= length prefix && sub s 0 (length prefix) = prefix
let ends_with ~suffix s = length s >= length suffix && sub s (length s - length suffix) (length suffix) = suffix

let split_on_char (separator : char) s =
  let rec before stop parts =
    let i = _seek (fun c -> c = separator) s (-1) (stop - 1) in
    let parts = sub s (i + 1) (stop - i - 1) :: parts in
    if i < 0 then parts else before i parts in
  before (length s) []
let trim s =
  let solid c = not (c = ' ' || c = '\t' || c = '\n' || c = '\r' || c = '\012') in
  let first = _seek solid s 1 0 in
  if first = length s then "" else sub s first (_seek solid s (-1) (length s - 1) + 1 - first)
let escaped s =
  let escape = function '"' -> "\\\"" | '\'' -> "'" | c -> Char.escaped c in
  concat "" (fold_right (fun c parts -> escape c :: parts) s [])
let uppercase_ascii s = map Char.uppercase_ascii s
let lowercase_ascii s = map Char.lowercase_ascii s
let capitalize_ascii s = mapi (fun i c -> if i = 0 then Char.uppercase_ascii c else c) s
let uncapitalize_ascii s = mapi (fun i c -> if i = 0 then Char.lowercase_ascii c else c) s
let uppercase s = map Char.uppercase s
let lowercase s = map Char.lowercase s
let capitalize s = mapi (fun i c -> if i = 0 then Char.uppercase c else c) s
let uncapitalize s = mapi (fun i c -> if i = 0 then Char.lowercase c else c) s

(* Integers in binary. `_le` and `_be` read `n` bytes, four at most. *)
let get_uint8 s i = Char.code (get s i)
let get_int8 s i = (get_uint8 s i lsl 55) asr 55
let rec _le s i n = if n = 0 then 0 else get_uint8 s i lor (_le s (i + 1) (n - 1) lsl 8)
let rec _be s i n = if n = 0 then 0 else get_uint8 s (i + n - 1) lor (_be s i (n - 1) lsl 8)
let get_uint16_le s i = _le s i 2
let get_int16_le s i = (_le s i 2 lsl 47) asr 47
let get_int32_le s i = Int32.of_int (_le s i 4)
let get_int64_le s i = Int64._make (_le s (i + 4) 4) (_le s i 4)
let get_uint16_be s i = _be s i 2
let get_int16_be s i = (_be s i 2 lsl 47) asr 47
let get_int32_be s i = Int32.of_int (_be s i 4)
let get_int64_be s i = Int64._make (_be s i 4) (_be s (i + 4) 4)
let get_uint16_ne s i = get_uint16_le s i
let get_int16_ne s i = get_int16_le s i
let get_int32_ne s i = get_int32_le s i
let get_int64_ne s i = get_int64_le s i
