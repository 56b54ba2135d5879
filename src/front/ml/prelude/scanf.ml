(* A source is read a chunk at a time. `before` counts the bytes of earlier chunks, and `token` holds
   what the present conversion has kept. *)
type _source = private {
  name : string; more : unit -> string; close : unit -> unit; token : Buffer.t;
  mutable text : string; mutable at : int; mutable before : int; mutable ended : bool;
  mutable lines : int; mutable tokens : int; mutable width : int }
exception Scan_failure of string

let _source name text more close =
  { name; more; close; token = Buffer.create 16; text; at = 0; before = 0; ended = false; lines = 0; tokens = 0; width = 0 }
let _refill s =
  if not s.ended then begin
    let text = s.more () in
    s.before <- s.before + s.at; s.text <- text; s.at <- 0; s.ended <- String.length text = 0
  end;
  not s.ended
let _has_more s = s.at < String.length s.text || _refill s

(* OCaml takes as much from a channel, which shows if the program reads that too. *)
let _of_channel name channel = _source name "" (fun () -> CamlinternalChannel._take channel 1024) (fun () -> close_in channel)
let _of_string text = _source "unnamed character string" text (fun () -> "") ignore
let _stdin = _of_channel "-" stdin
module Scanning = struct
  type in_channel = _source
  type scanbuf = in_channel
  type file_name = string
  let stdin : in_channel = _stdin
  let stdib = stdin
  let from_string text : in_channel = _of_string text
  let from_channel channel : in_channel = _of_channel "unnamed Stdlib input channel" channel
  let from_function next : in_channel =
    _source "unnamed function" "" (fun () -> try String.make 1 (next ()) with End_of_file -> "") ignore
  let open_in (path : file_name) : in_channel = _of_channel path (open_in path)
  let open_in_bin = open_in and from_file = open_in and from_file_bin = open_in
  let close_in (s : in_channel) = s.close ()
  let end_of_input (s : in_channel) = not (_has_more s)
  let beginning_of_input (s : in_channel) = s.before + s.at = 0
  let name_of_input (s : in_channel) = s.name
end
type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c

let _bad message = raise (Scan_failure message)
let _quoted c = "'" ^ Char.escaped c ^ "'"
let _peek s = if _has_more s then s.text.[s.at] else raise End_of_file
let _skip s = if s.text.[s.at] = '\n' then s.lines <- s.lines + 1; s.at <- s.at + 1; s.width <- s.width - 1
let _expect s c = if _peek s = c then _skip s else _bad ("looking for " ^ _quoted c ^ ", found " ^ _quoted (_peek s))
let _is_blank c = c = ' ' || c = '\n' || c = '\t' || c = '\r'
let _literal s text start =
  for i = start to String.length text - 1 do
    match text.[i] with
    | ' ' -> while _has_more s && _is_blank (_peek s) do _skip s done
    | '\n' -> if _peek s = '\r' then _skip s; _expect s '\n'
    | c -> _expect s c
  done

(* These build a token, within what is left of the conversion's width. *)
let _begin s (spec : CamlinternalFormat.spec) =
  Buffer.clear s.token;
  s.width <- (if spec.width = CamlinternalFormat.absent then max_int else spec.width)
let _token s = s.tokens <- s.tokens + 1; Buffer.contents s.token
let _sees s test = s.width > 0 && _has_more s && test s.text.[s.at]
let _keep s = Buffer.add_char s.token s.text.[s.at]; _skip s
let _accept s test = _sees s test && (_keep s; true)
let _need s what =
  if s.width <= 0 then _bad ("scanning of " ^ what ^ " failed: the specified length was too short for token")
let _is_digit base c = if c <= '9' then c >= '0' && Char.code c - 48 < base else base = 16 && 'a' <= Char.lowercase_ascii c && Char.lowercase_ascii c <= 'f'
let _digits s base = while _sees s (fun c -> _is_digit base c || c = '_') do if _peek s = '_' then _skip s else _keep s done
let _some_digits s base =
  _need s (if base = 10 then "decimal digits" else "digits");
  if not (_is_digit base (_peek s)) then
    _bad ("character " ^ _quoted (_peek s) ^ " is not a "
          ^ (match base with 10 -> "decimal" | 16 -> "valid hexadecimal" | 8 -> "valid octal" | _ -> "valid binary") ^ " digit");
  _digits s base
let _sign s = match _peek s with '+' | '-' -> _keep s | _ -> ()
let _letter s letter = _accept s (fun c -> Char.lowercase_ascii c = letter)

let _integer s (spec : CamlinternalFormat.spec) =
  let prefixed prefix base = Buffer.add_string s.token prefix; _some_digits s base in
  _begin s spec;
  (match spec.letter with
   | 'd' -> _sign s; _some_digits s 10
   | 'u' -> prefixed "0u" 10
   | 'o' -> prefixed "0o" 8
   | 'x' | 'X' -> prefixed "0x" 16
   | _ ->
       _sign s;
       if not (_letter s '0') then _some_digits s 10
       else if _letter s 'x' then _some_digits s 16
       else if _letter s 'o' then _some_digits s 8
       else if _letter s 'b' then _some_digits s 2
       else _digits s 10);
  _token s
let _int s (spec : CamlinternalFormat.spec) =
  match spec.letter with 'n' -> s.before + s.at | 'l' -> s.lines | 'N' | 'L' -> s.tokens | _ -> int_of_string (_integer s spec)

let _float s (spec : CamlinternalFormat.spec) =
  let is_hexadecimal = spec.letter = 'h' || spec.letter = 'H' in
  let malformed () = _bad (if is_hexadecimal then "not a valid float in hexadecimal notation" else "no dot or exponent part found in float token") in
  let word letters = String.iter (fun c -> if not (_letter s c) then malformed ()) letters in
  let number base =
    _digits s base;
    let has_point = _letter s '.' in
    if has_point then begin
      let spare = if spec.precision = CamlinternalFormat.absent then 0 else max 0 (s.width - spec.precision) in
      s.width <- s.width - spare;
      if _sees s (_is_digit base) then _digits s base;
      s.width <- s.width + spare
    end;
    if _letter s (if base = 16 then 'p' else 'e') then (_sign s; _some_digits s 10)
    else if spec.letter = 'F' && base = 10 && not has_point then malformed () in
  _begin s spec;
  _sign s;
  if is_hexadecimal then if _letter s 'n' then word "an" else if _letter s 'i' then word "nfinity" else (word "0x"; number 16)
  else if spec.letter <> 'F' then number 10
  else if not (_sees s (_is_digit 10)) then malformed ()
  else number (if _letter s '0' && _letter s 'x' then 16 else 10);
  float_of_string (_token s)

(* The next character of a literal, and then what follows a backslash in one. *)
let _within s what =
  _need s what;
  if _has_more s then _peek s else _bad ("scanning of " ^ what ^ " failed: premature end of file occurred before end of token")
let _escape s =
  let illegal c = _bad ("illegal escape character " ^ _quoted c) in
  let digits base n = String.init n (fun _ -> let c = _within s "a Char" in if _is_digit base c then (_skip s; c) else illegal c) in
  match _within s "a Char" with
  | '0' .. '9' ->
      let text = digits 10 3 in
      if text > "255" then _bad ("bad character decimal encoding \\" ^ text) else Char.chr (int_of_string text)
  | 'x' -> _skip s; Char.chr (int_of_string ("0x" ^ digits 16 2))
  | c -> ( match String.index_opt "ntbr\\'\"" c with Some i -> _skip s; "\n\t\b\r\\'\"".[i] | None -> illegal c)
let _char s (spec : CamlinternalFormat.spec) =
  let next () = let c = _peek s in _skip s; c in
  if CamlinternalFormat._has spec '0' then _peek s
  else begin
    _begin s spec;
    s.tokens <- s.tokens + 1;
    if spec.letter = 'c' then next ()
    else begin
      _expect s '\'';
      let c = match _within s "a Char" with '\\' -> _skip s; _escape s | _ -> next () in
      ignore (_within s "a Char"); _expect s '\''; c
    end
  end
let _string_literal s =
  _expect s '"';
  while _within s "a String" <> '"' do
    if _peek s <> '\\' then _keep s
    else begin
      _skip s;
      if _within s "a String" = '\r' then _skip s;
      if _within s "a String" <> '\n' then Buffer.add_char s.token (_escape s)
      else (_skip s; while _within s "a String" = ' ' do _skip s done)
    end
  done;
  _skip s

(* Whether the inside of `%[..]` allows `c`. *)
let _in_set set c =
  let n = String.length set in
  let rec from i =
    if i >= n then false
    else if i + 2 < n && set.[i + 1] = '-' then (set.[i] <= c && c <= set.[i + 2]) || from (i + 3)
    else set.[i] = c || from (i + 1) in
  if n > 0 && set.[0] = '^' then not (from 1) else from 0
let _string s (spec : CamlinternalFormat.spec) =
  let has_stop = String.length spec.stop > 0 in
  let stops c = has_stop && c = spec.stop.[0] in
  _begin s spec;
  (match spec.letter with
   | 'S' -> _string_literal s
   | 's' ->
       while _sees s (fun c -> not (if has_stop then stops c else _is_blank c)) do _keep s done;
       if _sees s stops then _skip s
   | _ ->
       while _sees s (fun c -> _in_set spec.set c && not (stops c)) do _keep s done;
       if has_stop && _has_more s then _expect s spec.stop.[0]);
  _token s
let _bool s spec =
  _begin s spec;
  s.width <- (match _peek s with 't' -> 4 | 'f' -> 5 | c -> _bad ("the character " ^ _quoted c ^ " cannot start a boolean"));
  while _sees s (fun c -> not (_is_blank c)) do _keep s done;
  match _token s with "true" -> true | "false" -> false | word -> _bad ("invalid boolean '" ^ word ^ "'")

let _scanner s : _ CamlinternalFormat.scanner =
  (* The text after a string starts with its `@c`, which has been matched by then. *)
  let matched = ref 0 in
  { source = s;
    literal = (fun text -> _literal s text !matched; matched := max 0 (!matched - String.length text));
    plain = (fun text -> if !matched > 0 then decr matched else _expect s text.[0]);
    at_end = (fun () -> if _has_more s then _bad "end of input not found");
    int = _int s;
    int32 = (fun spec -> Int32.of_string (_integer s spec));
    int64 = (fun spec -> Int64.of_string (_integer s spec));
    nativeint = (fun spec -> Nativeint.of_string (_integer s spec));
    float = _float s;
    string = (fun spec -> if spec.letter <> 'S' then matched := 2 * String.length spec.stop; _string s spec);
    char = _char s;
    bool = _bool s }

let kscanf (s : Scanning.in_channel) (failed : Scanning.in_channel -> exn -> 'd) : (_, _, _, 'd) scanner =
 fun format ->
  format.scan (fun read receiver ->
      match read (_scanner s) with
      | apply -> apply receiver
      | exception ((Scan_failure _ | Failure _ | End_of_file) as failure) -> failed s failure)
let _report s = function
  | Scan_failure cause | Failure cause -> _bad ("scanf: bad input at char number " ^ string_of_int (s.before + s.at) ^ ": " ^ cause)
  | other -> raise other
let bscanf s : _ scanner = fun format -> kscanf s _report format
let scanf : _ scanner = fun format -> bscanf _stdin format
let ksscanf text failed : _ scanner = fun format -> kscanf (_of_string text) failed format
let sscanf text : _ scanner = fun format -> bscanf (_of_string text) format
let unescaped text = sscanf ("\"" ^ text ^ "\"") "%S%!" (fun s -> s)

(* A channel keeps one source, so that what was read ahead is not lost. *)
let _sources : (int * _source) list ref = ref []
let _source_of channel =
  if not (List.mem_assoc channel.handle !_sources) then _sources := (channel.handle, Scanning.from_channel channel) :: !_sources;
  List.assoc channel.handle !_sources
let kfscanf channel failed : _ scanner = fun format -> kscanf (_source_of channel) failed format
let fscanf channel : _ scanner = fun format -> bscanf (_source_of channel) format
