(* The part of `Stdlib` that reads and that opens files. `src/runtime/system.rs` answers its requests. *)
external _system : string -> int -> string -> string = "system"

(* A reply is `+` and a result, or `-` and an error. *)
let _rest reply = String.sub reply 1 (String.length reply - 1)
let _checked request number text =
  let reply = _system request number text in
  if reply.[0] = '+' then reply else raise (Sys_error (_rest reply))
let _ask request number text = _rest (_checked request number text)
let _tell request number text = ignore (_checked request number text)

let _open flags permissions path =
  let bit = function
    | Open_wronly -> 1 | Open_append -> 2 | Open_creat -> 4 | Open_trunc -> 8 | Open_excl -> 16
    | Open_rdonly | Open_binary | Open_text | Open_nonblock -> 0 in
  int_of_string (_ask "open" (List.fold_left (fun bits flag -> bits lor bit flag) (permissions lsl 5) flags) path)

let open_out_gen flags permissions path =
  _flush_files := (fun () -> _tell "flush_all" 0 "");
  File (_open flags permissions path, _tell)
let open_out path = open_out_gen [ Open_wronly; Open_creat; Open_trunc ] 0o666 path
let open_out_bin path = open_out path
let close_out channel = match channel with File (handle, tell) -> tell "close" handle "" | _ -> flush channel
let close_out_noerr channel = match channel with File (handle, _) -> ignore (_system "close" handle "") | _ -> flush channel
let _handle = function File (handle, _) -> handle | Standard_output | Standard_error -> raise (Sys_error "Illegal seek")
let seek_out channel position = _tell "seek" (_handle channel) (string_of_int position)
let pos_out channel = int_of_string (_ask "position" (_handle channel) "")
let out_channel_length channel = int_of_string (_ask "length" (_handle channel) "")
let set_binary_mode_out (_ : out_channel) (_ : bool) = ()
let output_binary_int channel n = for i = 3 downto 0 do output_byte channel (n asr (8 * i)) done

let _reader handle = { handle; chunk = ""; consumed = 0 }
let stdin = _reader 0
let open_in_gen flags permissions path = _reader (_open flags permissions path)
let open_in path = open_in_gen [] 0 path
let open_in_bin path = open_in path
let _discard channel = channel.chunk <- ""; channel.consumed <- 0
let close_in channel = _discard channel; ignore (_system "close" channel.handle "")
let close_in_noerr channel = close_in channel
let _waiting channel = String.length channel.chunk - channel.consumed
let seek_in channel position = _tell "seek" channel.handle (string_of_int position); _discard channel
let pos_in channel = int_of_string (_ask "position" channel.handle "") - _waiting channel
let in_channel_length channel = int_of_string (_ask "length" channel.handle "")
let set_binary_mode_in (_ : in_channel) (_ : bool) = ()

let _refill channel = channel.chunk <- _checked "read" channel.handle ""; channel.consumed <- 1; _waiting channel > 0
let _has_more channel = _waiting channel > 0 || _refill channel

(* At most `n` bytes, and none only at the end. *)
let _take channel n =
  let n = if n > 0 && _has_more channel then min n (_waiting channel) else 0 in
  channel.consumed <- channel.consumed + n;
  String.sub channel.chunk (channel.consumed - n) n
let input_char channel =
  if not (_has_more channel) then raise End_of_file;
  channel.consumed <- channel.consumed + 1;
  channel.chunk.[channel.consumed - 1]
let input_byte channel = Char.code (input_char channel)
let input_binary_int channel =
  let rec from i n = if i = 4 then (n lsl 31) asr 31 else from (i + 1) ((n lsl 8) lor input_byte channel) in
  from 0 0
let input_line channel =
  let rec line parts =
    if _has_more channel then begin
      let chunk = channel.chunk in
      let rec stop i = if i < String.length chunk && chunk.[i] <> '\n' then stop (i + 1) else i in
      let parts = _take channel (stop channel.consumed - channel.consumed) :: parts in
      if _waiting channel = 0 then line parts else (channel.consumed <- channel.consumed + 1; parts)
    end
    else parts in
  match line [] with [] -> raise End_of_file | [ whole ] -> whole | parts -> String.concat "" (List.rev parts)
let input channel b start n =
  Bytes._check "input" b start n;
  let text = _take channel n in
  Bytes.blit_string text 0 b start (String.length text);
  String.length text
let rec really_input channel b start n =
  Bytes._check "really_input" b start n;
  if n > 0 then match input channel b start n with 0 -> raise End_of_file | got -> really_input channel b (start + got) (n - got)
let unsafe_really_input channel b start n = really_input channel b start n
let really_input_string channel n =
  let rec gather parts n =
    if n = 0 then String.concat "" (List.rev parts)
    else match _take channel n with "" -> raise End_of_file | part -> gather (part :: parts) (n - String.length part) in
  if n < 0 then invalid_arg "Bytes.create" else gather [] n

let read_line () = input_line stdin
let read_int () = int_of_string (read_line ())
let read_int_opt () = int_of_string_opt (read_line ())
let read_float () = float_of_string (read_line ())
let read_float_opt () = float_of_string_opt (read_line ())
