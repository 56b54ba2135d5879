(* The text is `full`, which has `before` bytes and the newest string first, and then `used` of `room`. *)
type t = private { mutable full : string list; mutable before : int; mutable room : char array; mutable used : int }

let create (_ : int) = { full = []; before = 0; room = Array.make 16 ' '; used = 0 }
let length b = b.before + b.used
let clear b = b.full <- []; b.before <- 0; b.used <- 0
let reset b = clear b
let _keep b s = b.full <- s :: b.full; b.before <- b.before + String.length s
let _seal b =
  if b.used > 0 then _keep b (String._of_array (if b.used = Array.length b.room then b.room else Array.sub b.room 0 b.used));
  b.used <- 0
let _joined b =
  let text = String.concat "" (List.rev b.full) in
  b.full <- [ text ];
  text
let contents b = _seal b; _joined b
let to_bytes b = Bytes.of_string (contents b)
let nth b i =
  if i < 0 || i >= length b then invalid_arg "Buffer.nth" else if i < b.before then (_joined b).[i] else b.room.(i - b.before)
let sub b start n = String.sub (contents b) start n

(* A `char array` takes a word for each byte, so `room` stops growing. *)
let _make_room b = if b.used < 65536 then b.room <- Array.append b.room b.room else _seal b
let add_char b c =
  if b.used = Array.length b.room then _make_room b;
  b.room.(b.used) <- c;
  b.used <- b.used + 1
let add_string b s =
  if String.length s > 64 then (_seal b; _keep b s) else for i = 0 to String.length s - 1 do add_char b s.[i] done
let truncate b n =
  if n < 0 || n > length b then invalid_arg "Buffer.truncate"
  else if n >= b.before then b.used <- n - b.before
  else
    let text = String.sub (_joined b) 0 n in
    clear b; _keep b text
let add_substring b s start n = add_string b (String.sub s start n)
let add_bytes b bytes = add_string b (Bytes.to_string bytes)
let add_subbytes b bytes start n = add_string b (Bytes.sub_string bytes start n)
let add_buffer b other = add_string b (contents other)
let add_seq b chars = Seq.iter (add_char b) chars
let of_seq chars = let b = create 0 in add_seq b chars; b
let to_seq b = Seq._indexed (fun () -> length b) (nth b)
let output_buffer channel b = output_string channel (contents b)
