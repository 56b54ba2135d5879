(* `camlinternalBoxes.ml` lays the text out. *)
type formatter = private Formatter of CamlinternalBoxes.state
type geometry = { max_indent : int; margin : int }
type tag = string
type stag = CamlinternalBoxes.stag = String_tag of tag
type formatter_out_functions = CamlinternalBoxes.output = {
  out_string : string -> int -> int -> unit; out_flush : unit -> unit; out_newline : unit -> unit;
  out_spaces : int -> unit; out_indent : int -> unit }
type formatter_stag_functions = CamlinternalBoxes.tagging = {
  mark_open_stag : stag -> string; mark_close_stag : stag -> string;
  print_open_stag : stag -> unit; print_close_stag : stag -> unit }

let pp_open_box (Formatter p) indent = CamlinternalBoxes.open_box p indent Structural
let pp_open_hbox (Formatter p) () = CamlinternalBoxes.open_box p 0 Horizontal
let pp_open_vbox (Formatter p) indent = CamlinternalBoxes.open_box p indent Vertical
let pp_open_hvbox (Formatter p) indent = CamlinternalBoxes.open_box p indent Consistent
let pp_open_hovbox (Formatter p) indent = CamlinternalBoxes.open_box p indent Packing
let pp_close_box (Formatter p) () = CamlinternalBoxes.close_box p
let pp_print_as (Formatter p) size text = CamlinternalBoxes.emit p (Word text) size
let pp_print_string f text = pp_print_as f (String.length text) text
let pp_print_bytes f b = pp_print_string f (Bytes.to_string b)
let pp_print_int f n = pp_print_string f (string_of_int n)
let pp_print_float f x = pp_print_string f (string_of_float x)
let pp_print_char f c = pp_print_string f (String.make 1 c)
let pp_print_bool f b = pp_print_string f (string_of_bool b)
let pp_print_custom_break (Formatter p) ~fits ~breaks =
  let before, spaces, after = fits in
  CamlinternalBoxes.break p (Break (fits, breaks)) (String.length before + spaces + String.length after)
let pp_print_break f spaces offset = pp_print_custom_break f ~fits:("", spaces, "") ~breaks:("", offset, "")
let pp_print_space f () = pp_print_break f 1 0
let pp_print_cut f () = pp_print_break f 0 0
let pp_force_newline (Formatter p) () = CamlinternalBoxes.emit p Newline 0
let pp_print_if_newline (Formatter p) () = CamlinternalBoxes.emit p If_newline 0
let pp_print_flush (Formatter p) () = CamlinternalBoxes.drain p ~newline:false; p.output.out_flush ()
let pp_print_newline (Formatter p) () = CamlinternalBoxes.drain p ~newline:true; p.output.out_flush ()

let pp_open_tbox (Formatter p) () = p.depth <- p.depth + 1; CamlinternalBoxes.emit p Open_tabs 0
let pp_close_tbox (Formatter p) () = if p.depth > 1 && CamlinternalBoxes.is_shown p then (CamlinternalBoxes.emit p Close_tabs 0; p.depth <- p.depth - 1)
let pp_set_tab (Formatter p) () = CamlinternalBoxes.emit p Set_tab 0
let pp_print_tbreak (Formatter p) spaces offset = CamlinternalBoxes.break p (Tab (spaces, offset)) spaces
let pp_print_tab f () = pp_print_tbreak f 0 0

let pp_get_margin (Formatter p) () = p.margin
let pp_get_max_indent (Formatter p) () = p.max_indent
let pp_set_max_indent (Formatter p) n = if 1 < n && n < p.margin then (p.max_indent <- n; p.least_room <- p.margin - n; CamlinternalBoxes.restart p)
let pp_set_margin (Formatter p as f) n =
  if n >= 1 then begin
    p.margin <- min n (CamlinternalBoxes.endless - 1);
    pp_set_max_indent f (if p.max_indent <= p.margin then p.max_indent else max (p.margin - p.least_room) (p.margin / 2))
  end
let _fault { max_indent; margin } = if max_indent < 2 then "max_indent < 2" else if margin <= max_indent then "margin <= max_indent" else ""
let check_geometry geometry = _fault geometry = ""
let pp_get_geometry (Formatter p) () = { max_indent = p.max_indent; margin = p.margin }
let pp_update_geometry f change =
  let { max_indent; margin } = change (pp_get_geometry f ()) in
  pp_set_margin f margin; pp_set_max_indent f max_indent
let pp_safe_set_geometry f ~max_indent ~margin =
  if check_geometry { max_indent; margin } then pp_update_geometry f (fun _ -> { max_indent; margin })
let pp_set_geometry f ~max_indent ~margin =
  match _fault { max_indent; margin } with
  | "" -> pp_safe_set_geometry f ~max_indent ~margin
  | fault -> invalid_arg ("Format.pp_set_geometry: " ^ fault)
let pp_set_max_boxes (Formatter p) n = if n > 1 then p.max_boxes <- n
let pp_get_max_boxes (Formatter p) () = p.max_boxes
let pp_over_max_boxes (Formatter p) () = p.depth = p.max_boxes
let pp_set_ellipsis_text (Formatter p) text = p.ellipsis <- text
let pp_get_ellipsis_text (Formatter p) () = p.ellipsis

let pp_open_stag (Formatter p) (tag : stag) = CamlinternalBoxes.open_tag p tag
let pp_close_stag (Formatter p) () = CamlinternalBoxes.close_tag p
let pp_open_tag f tag = pp_open_stag f (String_tag tag)
let pp_close_tag f () = pp_close_stag f ()
let pp_set_print_tags (Formatter p) wanted = p.prints_tags <- wanted
let pp_set_mark_tags (Formatter p) wanted = p.marks_tags <- wanted
let pp_set_tags f wanted = pp_set_print_tags f wanted; pp_set_mark_tags f wanted
let pp_get_print_tags (Formatter p) () = p.prints_tags
let pp_get_mark_tags (Formatter p) () = p.marks_tags
let pp_set_formatter_stag_functions (Formatter p) (tagging : formatter_stag_functions) = p.tagging <- tagging
let pp_get_formatter_stag_functions (Formatter p) () : formatter_stag_functions = p.tagging

let pp_set_formatter_out_functions (Formatter p) (output : formatter_out_functions) = p.output <- output
let pp_get_formatter_out_functions (Formatter p) () : formatter_out_functions = p.output
let pp_set_formatter_output_functions (Formatter p) out_string out_flush = p.output <- { p.output with out_string; out_flush }
let pp_get_formatter_output_functions (Formatter p) () = (p.output.out_string, p.output.out_flush)
let _direct (Formatter p) out_string out_flush =
  let rec blanks n = if n > 0 then (p.output.out_string (String.make 80 ' ') 0 (min n 80); blanks (n - 80)) in
  p.output <- { out_string; out_flush; out_newline = (fun () -> CamlinternalBoxes.write p "\n"); out_spaces = blanks; out_indent = blanks }
let pp_set_formatter_out_channel f channel = _direct f (output_substring channel) (fun () -> flush channel)
let formatter_of_out_functions (output : formatter_out_functions) = Formatter (CamlinternalBoxes.make output)
let make_formatter out_string out_flush =
  let f = formatter_of_out_functions { out_string; out_flush; out_newline = ignore; out_spaces = ignore; out_indent = ignore } in
  _direct f out_string out_flush;
  f
let formatter_of_out_channel channel = make_formatter (output_substring channel) (fun () -> flush channel)
let formatter_of_buffer buffer = make_formatter (Buffer.add_substring buffer) ignore
let _standard channel = let f = formatter_of_out_channel channel in at_exit (pp_print_flush f); f
let std_formatter = _standard stdout
let err_formatter = _standard stderr
let stdbuf = Buffer.create 512
let str_formatter = formatter_of_buffer stdbuf
let _harvest (Formatter p) buffer = CamlinternalBoxes.drain p ~newline:false; let text = Buffer.contents buffer in Buffer.reset buffer; text
let flush_str_formatter () = _harvest str_formatter stdbuf

let pp_print_seq ?(pp_sep : formatter -> unit -> unit = pp_print_cut) (print : formatter -> _ -> unit) f items =
  ignore (Seq.fold_left (fun is_first x -> if not is_first then pp_sep f (); print f x; false) true items)
let pp_print_list ?pp_sep print f items = pp_print_seq ?pp_sep print f (List.to_seq items)
let pp_print_text f text =
  let word start stop = pp_print_string f (String.sub text start (stop - start)) in
  let rec from start i =
    if i = String.length text then (if start < i then word start i)
    else if text.[i] = ' ' then (word start i; pp_print_space f (); from (i + 1) (i + 1))
    else if text.[i] = '\n' then (word start i; pp_force_newline f (); from (i + 1) (i + 1))
    else from start (i + 1) in
  from 0 0
let pp_print_option ?(none = fun _ () -> ()) print (f : formatter) = function None -> none f () | Some x -> print f x
let pp_print_result ~ok ~error (f : formatter) result : unit = match result with Ok x -> ok f x | Error e -> error f e
let pp_print_either ~left ~right (f : formatter) either : unit = match either with Either.Left x -> left f x | Right x -> right f x

(* The words of `<..>`, at the start of `text`, and what follows it. *)
let _bracketed text at =
  if at < String.length text && text.[at] = '<' then
    Option.map (fun stop -> (String.sub text (at + 1) (stop - at - 1), stop + 1)) (String.index_from_opt text at '>')
  else None
let _numbers text = List.filter_map (fun word -> if word = "" then None else Some (int_of_string_opt word)) (String.split_on_char ' ' text)
let _open_described (Formatter p) description =
  let text = String.trim description and invalid () = failwith ("invalid box description \"" ^ String.escaped description ^ "\"") in
  let split = String._seek (fun c -> c < 'a' || c > 'z') text 1 0 in
  let indent = match _numbers (String.sub text split (String.length text - split)) with [] -> 0 | [ Some n ] -> n | _ -> invalid () in
  CamlinternalBoxes.open_box p indent
    (match String.sub text 0 split with
     | "" | "b" -> Structural | "h" -> Horizontal | "v" -> Vertical | "hv" -> Consistent | "hov" -> Packing | _ -> invalid ())

(* Prints a format's pieces, and obeys each `@` in its text. `size` is what an `@<n>` says of the next
   word. `delayed` runs a printer of `%a` or `%t`. *)
let _render f (delayed : formatter -> _ -> unit) (pieces : _ CamlinternalFormat.piece list) =
  let word size text = pp_print_as f (match size with Some n -> n | None -> String.length text) text in
  let rec next size : _ CamlinternalFormat.piece list -> unit = function
    | [] -> ()
    | Text text :: rest -> from size text 0 rest
    | Data text :: rest -> word size text; next None rest
    | Delayed action :: rest -> delayed f action; next None rest
    | Flush :: rest -> pp_print_flush f (); next None rest
  and from size text at rest =
    let sign = String._seek (fun c -> c = '@') text 1 at in
    if at = String.length text then next size rest
    else if sign > at then (word size (String.sub text at (sign - at)); from None text sign rest)
    else if at + 1 = String.length text then
      match rest with Data "%" :: _ -> next None rest | _ -> word size "@"; next None rest
    else
      let after = at + 2 in
      let go at = from None text at rest in
      match text.[at + 1] with
      | '[' -> described (_open_described f) text after rest
      | '{' -> described (pp_open_tag f) text after rest
      | ']' -> pp_close_box f (); go after
      | '}' -> pp_close_stag f (); go after
      | ',' -> pp_print_cut f (); go after
      | ' ' -> pp_print_space f (); go after
      | '\n' -> pp_force_newline f (); go after
      | '.' -> pp_print_newline f (); go after
      | '?' -> pp_print_flush f (); go after
      | '@' -> word None "@"; go after
      | ';' -> (
          match Option.map (fun (inside, stop) -> (_numbers inside, stop)) (_bracketed text after) with
          | Some ([ Some spaces ], stop) -> pp_print_break f spaces 0; go stop
          | Some ([ Some spaces; Some offset ], stop) -> pp_print_break f spaces offset; go stop
          | _ -> pp_print_space f (); go after)
      | c -> (
          match Option.map (fun (inside, stop) -> (_numbers inside, stop)) (_bracketed text (at + 1)) with
          | Some ([ size ], stop) when size <> None -> from size text stop rest
          | _ -> word None "@"; word None (String.make 1 c); go after)

  (* A description may have conversions in it, and so go on in later pieces. *)
  and described start text at rest =
    let rec gather seen : _ CamlinternalFormat.piece list -> unit = function
      | Text more :: rest -> (
          match String.index_opt more '>' with
          | Some stop -> start (seen ^ String.sub more 0 stop); from None more (stop + 1) rest
          | None -> gather (seen ^ more) rest)
      | Data more :: rest -> gather (seen ^ more) rest
      | Delayed action :: rest ->
          let buffer = Buffer.create 16 in
          let inner = formatter_of_buffer buffer in
          delayed inner action;
          gather (seen ^ _harvest inner buffer) rest
      | Flush :: rest -> gather seen rest
      | [] -> start ""; from None text at rest in
    if at < String.length text && text.[at] = '<' then gather "" (Text (String.sub text (at + 1) (String.length text - at - 1)) :: rest)
    else (start ""; from None text at rest) in
  next None (List.rev pieces)

let _call f (action : formatter -> unit) = action f
let kdprintf finish (format : (_, formatter, unit, _) format4) = format.print (fun pieces -> finish (fun f -> _render f _call pieces)) []
let dprintf format = kdprintf (fun print -> print) format
let kfprintf finish f format = kdprintf (fun print -> print f; finish f) format
let fprintf f (format : _ format) = kfprintf ignore f format
let printf format = fprintf std_formatter format
let eprintf format = fprintf err_formatter format
let ikfprintf finish (f : formatter) (format : (_, formatter, unit, _) format4) = format.print (fun _ -> finish f) []
let ifprintf f (format : _ format) = ikfprintf ignore f format
let _to_string print = let buffer = Buffer.create 16 in let f = formatter_of_buffer buffer in print f; _harvest f buffer
let kasprintf finish format = kdprintf (fun print -> finish (_to_string print)) format
let asprintf format = kasprintf (fun text -> text) format
let ksprintf finish (format : (_, unit, string, _) format4) =
  format.print (fun pieces -> finish (_to_string (fun f -> _render f (fun f action -> pp_print_string f (action ())) pieces))) []
let sprintf (format : _ format) = ksprintf (fun text -> text) format
let kprintf finish format = ksprintf finish format
let bprintf buffer (format : _ format) = kfprintf (fun f -> pp_print_flush f ()) (formatter_of_buffer buffer) format

(* The same, on `std_formatter`. *)
let open_box x = pp_open_box std_formatter x
let open_hbox x = pp_open_hbox std_formatter x
let open_vbox x = pp_open_vbox std_formatter x
let open_hvbox x = pp_open_hvbox std_formatter x
let open_hovbox x = pp_open_hovbox std_formatter x
let close_box x = pp_close_box std_formatter x
let print_as x = pp_print_as std_formatter x
let print_string x = pp_print_string std_formatter x
let print_bytes x = pp_print_bytes std_formatter x
let print_int x = pp_print_int std_formatter x
let print_float x = pp_print_float std_formatter x
let print_char x = pp_print_char std_formatter x
let print_bool x = pp_print_bool std_formatter x
let print_break x = pp_print_break std_formatter x
let print_space x = pp_print_space std_formatter x
let print_cut x = pp_print_cut std_formatter x
let force_newline x = pp_force_newline std_formatter x
let print_if_newline x = pp_print_if_newline std_formatter x
let print_flush x = pp_print_flush std_formatter x
let print_newline x = pp_print_newline std_formatter x
let open_tbox x = pp_open_tbox std_formatter x
let close_tbox x = pp_close_tbox std_formatter x
let set_tab x = pp_set_tab std_formatter x
let print_tbreak x = pp_print_tbreak std_formatter x
let print_tab x = pp_print_tab std_formatter x
let get_margin x = pp_get_margin std_formatter x
let get_max_indent x = pp_get_max_indent std_formatter x
let set_max_indent x = pp_set_max_indent std_formatter x
let set_margin x = pp_set_margin std_formatter x
let get_geometry x = pp_get_geometry std_formatter x
let update_geometry x = pp_update_geometry std_formatter x
let safe_set_geometry ~max_indent ~margin = pp_safe_set_geometry std_formatter ~max_indent ~margin
let set_geometry ~max_indent ~margin = pp_set_geometry std_formatter ~max_indent ~margin
let set_max_boxes x = pp_set_max_boxes std_formatter x
let get_max_boxes x = pp_get_max_boxes std_formatter x
let over_max_boxes x = pp_over_max_boxes std_formatter x
let set_ellipsis_text x = pp_set_ellipsis_text std_formatter x
let get_ellipsis_text x = pp_get_ellipsis_text std_formatter x
let open_stag x = pp_open_stag std_formatter x
let close_stag x = pp_close_stag std_formatter x
let open_tag x = pp_open_tag std_formatter x
let close_tag x = pp_close_tag std_formatter x
let set_print_tags x = pp_set_print_tags std_formatter x
let set_mark_tags x = pp_set_mark_tags std_formatter x
let set_tags x = pp_set_tags std_formatter x
let get_print_tags x = pp_get_print_tags std_formatter x
let get_mark_tags x = pp_get_mark_tags std_formatter x
let set_formatter_stag_functions x = pp_set_formatter_stag_functions std_formatter x
let get_formatter_stag_functions x = pp_get_formatter_stag_functions std_formatter x
let set_formatter_out_functions x = pp_set_formatter_out_functions std_formatter x
let get_formatter_out_functions x = pp_get_formatter_out_functions std_formatter x
let set_formatter_output_functions x = pp_set_formatter_output_functions std_formatter x
let get_formatter_output_functions x = pp_get_formatter_output_functions std_formatter x
let set_formatter_out_channel x = pp_set_formatter_out_channel std_formatter x
