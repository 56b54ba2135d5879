(* The text is `count` of `parts`, which have `before` bytes, and then `used` of `room`. A part is its
   position and a string, of which only so much counts as comes before the next part. *)
type t = private {
  mutable parts : (int * string) array; mutable count : int; mutable before : int;
  mutable room : char array; mutable used : int }

let create (_ : int) = { parts = [||]; count = 0; before = 0; room = Array.make 16 ' '; used = 0 }
let length b = b.before + b.used
let clear b = if b.count > 0 then b.parts <- [||]; b.count <- 0; b.before <- 0; b.used <- 0
let reset b = clear b
let _keep b s =
  if b.count = Array.length b.parts then b.parts <- Array.append b.parts (Array.make (b.count + 1) (0, ""));
  b.parts.(b.count) <- (b.before, s);
  b.count <- b.count + 1;
  b.before <- b.before + String.length s
let _recent b start n = String._of_array (if n = Array.length b.room then b.room else Array.sub b.room start n)
let _seal b = if b.used > 0 then (_keep b (_recent b 0 b.used); b.used <- 0)

(* The index of the part that holds a position. *)
let _part b position =
  let rec search low high =
    let middle = (low + high) / 2 in
    if middle = low then low else if fst b.parts.(middle) <= position then search middle high else search low middle in
  search 0 b.count
let nth b i =
  if i < 0 || i >= length b then invalid_arg "Buffer.nth"
  else if i >= b.before then b.room.(i - b.before)
  else let position, s = b.parts.(_part b i) in s.[i - position]
let sub b start n =
  let rec gather index stop pieces =
    let position, s = b.parts.(index) in
    let from = max start position in
    let pieces = (if stop - from = String.length s then s else String.sub s (from - position) (stop - from)) :: pieces in
    if from = start then String.concat "" pieces else gather (index - 1) from pieces in
  _check_range "Buffer.sub" (length b) start n;
  if start >= b.before then _recent b (start - b.before) n
  else
    let stop = min (start + n) b.before in
    gather (_part b stop) stop [ _recent b 0 (start + n - stop) ]
let contents b = sub b 0 (length b)
let to_bytes b = Bytes.of_string (contents b)
let blit b from target start n =
  _check_range "Buffer.blit" (length b) from n;
  Bytes._check "Buffer.blit" target start n;
  Bytes.blit_string (sub b from n) 0 target start n
let truncate b n =
  if n < 0 || n > length b then invalid_arg "Buffer.truncate"
  else if n >= b.before then b.used <- n - b.before
  else (b.count <- (if n = 0 then 0 else _part b (n - 1) + 1); b.before <- n; b.used <- 0)

(* A `char array` takes a word for each byte, so `room` stops growing. *)
let _make_room b = if b.used < 65536 then b.room <- Array.append b.room b.room else _seal b
let add_char b c =
  if b.used = Array.length b.room then _make_room b;
  b.room.(b.used) <- c;
  b.used <- b.used + 1
let add_string b s =
  if String.length s > 64 then (_seal b; _keep b s) else for i = 0 to String.length s - 1 do add_char b s.[i] done
let _substring = "Buffer.add_substring/add_subbytes"
let add_substring b s start n = _check_range _substring (String.length s) start n; add_string b (String.sub s start n)
let add_bytes b bytes = add_string b (Bytes.to_string bytes)
let add_subbytes b bytes start n = Bytes._check _substring bytes start n; add_string b (Bytes.sub_string bytes start n)
let add_buffer b other = add_string b (contents other)
let rec add_channel b channel n =
  if n < 0 then invalid_arg "Buffer.add_channel"
  else if n > 0 then
    match CamlinternalChannel._take channel n with
    | "" -> raise End_of_file
    | part -> add_string b part; add_channel b channel (n - String.length part)
let add_seq b chars = Seq.iter (add_char b) chars
let of_seq chars = let b = create 0 in add_seq b chars; b
let to_seq b = Seq._indexed (fun () -> length b) (nth b)
let to_seqi b = Seq._indexed (fun () -> length b) (fun i -> (i, nth b i))
let output_buffer channel b = output_string channel (contents b)

let add_substitute b f s =
  let n = String.length s in
  let is_name = function 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' -> true | _ -> false in
  let rec closing left right depth i =
    if i = n then raise Not_found
    else if s.[i] = right && depth = 0 then i
    else closing left right (if s.[i] = left then depth + 1 else if s.[i] = right then depth - 1 else depth) (i + 1) in
  let rec from i =
    let expand start stop next = add_string b (f (String.sub s start (stop - start))); from next in
    if i < n then
      match s.[i], if i + 1 < n then Some s.[i + 1] else None with
      | '\\', Some '$' -> add_char b '$'; from (i + 2)
      | '\\', Some c -> add_char b '\\'; add_char b c; from (i + 2)
      | '$', None -> raise Not_found
      | '$', Some (('(' | '{') as left) -> let stop = closing left (if left = '(' then ')' else '}') 0 (i + 2) in expand (i + 2) stop (stop + 1)
      | '$', Some _ -> let stop = String._seek (fun c -> not (is_name c)) s 1 (i + 2) in expand (i + 1) stop stop
      | c, _ -> add_char b c; from (i + 1) in
  from 0

let add_uint8 b n = add_char b (Char.unsafe_chr (n land 255))
let add_int8 b n = add_uint8 b n
let _add_with set size b n = let bytes = Bytes.create size in set bytes 0 n; add_bytes b bytes
let add_uint16_le b n = _add_with Bytes.set_uint16_le 2 b n
let add_uint16_be b n = _add_with Bytes.set_uint16_be 2 b n
let add_uint16_ne b n = _add_with Bytes.set_uint16_ne 2 b n
let add_int16_le b n = _add_with Bytes.set_int16_le 2 b n
let add_int16_be b n = _add_with Bytes.set_int16_be 2 b n
let add_int16_ne b n = _add_with Bytes.set_int16_ne 2 b n
let add_int32_le b n = _add_with Bytes.set_int32_le 4 b n
let add_int32_be b n = _add_with Bytes.set_int32_be 4 b n
let add_int32_ne b n = _add_with Bytes.set_int32_ne 4 b n
let add_int64_le b n = _add_with Bytes.set_int64_le 8 b n
let add_int64_be b n = _add_with Bytes.set_int64_be 8 b n
let add_int64_ne b n = _add_with Bytes.set_int64_ne 8 b n
let add_utf_8_uchar b u =
  let n = Uchar.to_int u in
  let mark, more = if n < 0x80 then (0, 0) else if n < 0x800 then (0xC0, 1) else if n < 0x10000 then (0xE0, 2) else (0xF0, 3) in
  add_uint8 b (mark lor (n lsr (6 * more)));
  for k = more - 1 downto 0 do add_uint8 b (0x80 lor ((n lsr (6 * k)) land 63)) done
let _add_utf_16 add u =
  let n = Uchar.to_int u in
  if n < 0x10000 then add n else (add (0xD800 lor ((n - 0x10000) lsr 10)); add (0xDC00 lor (n land 0x3FF)))
let add_utf_16le_uchar b u = _add_utf_16 (add_uint16_le b) u
let add_utf_16be_uchar b u = _add_utf_16 (add_uint16_be b) u
