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
let init n f = _of_array (Array.init n f)
let of_bytes b = Bytes.to_string b
let to_bytes s = Bytes.of_string s
let blit source from target start n = Bytes.blit_string source from target start n
let set b i c = Bytes.set b i c
let create n = Bytes.create n
let fill b start n c = Bytes.fill b start n c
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
let _found = function Some i -> i | None -> raise Not_found
let index_from_opt s i c = if i < 0 || i > length s then invalid_arg "String.index_from" else _find s 1 i c
let rindex_from_opt s i c = if i < -1 || i >= length s then invalid_arg "String.rindex_from" else _find s (-1) i c
let index_from s i c = _found (index_from_opt s i c)
let rindex_from s i c = _found (rindex_from_opt s i c)
let index_opt s c = _find s 1 0 c
let rindex_opt s c = _find s (-1) (length s - 1) c
let index s c = _found (index_opt s c)
let rindex s c = _found (rindex_opt s c)
let contains s c = index_opt s c <> None
let contains_from s i c = index_from_opt s i c <> None
let rcontains_from s i c = if i < 0 then invalid_arg "String.rcontains_from" else rindex_from_opt s i c <> None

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
