type t = { mutable room : char array; mutable used : int }

let create n = { room = Array.make (max 1 (min n 1024)) ' '; used = 0 }
let length b = b.used
let clear b = b.used <- 0
let reset b = b.used <- 0
let truncate b n = if n < 0 || n > b.used then invalid_arg "Buffer.truncate" else b.used <- n
let nth b i = if i < 0 || i >= b.used then invalid_arg "Buffer.nth" else b.room.(i)
let sub b start n = if n > b.used - start then invalid_arg "Buffer.sub" else String._of_array (Array.sub b.room start n)
let contents b = sub b 0 b.used
let to_bytes b = Bytes.of_string (contents b)
let add_char b c =
  if b.used = Array.length b.room then b.room <- Array.append b.room b.room;
  b.room.(b.used) <- c;
  b.used <- b.used + 1
let add_string b s = for i = 0 to String.length s - 1 do add_char b s.[i] done
let add_substring b s start n = add_string b (String.sub s start n)
let add_bytes b bytes = add_string b (Bytes.to_string bytes)
let add_buffer b other = add_string b (contents other)
let output_buffer channel b = output_string channel (contents b)
