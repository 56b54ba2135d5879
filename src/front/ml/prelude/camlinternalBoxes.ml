(* The engine of `Format`: Oppen's algorithm. A token waits in `queue` until its size is known, or until
   more than a line is waiting. The size of a box is that of its contents, and the size of a break is
   the distance to the next. *)
type kind = Horizontal | Vertical | Consistent | Packing | Structural | Fitting
type stag = String_tag of string
type token =
  | Word of string
  | Open of int * kind
  | Close
  | Break of (string * int * string) * (string * int * string)
  | Newline
  | If_newline
  | Open_tabs
  | Close_tabs
  | Set_tab
  | Tab of int * int
  | Open_mark of stag
  | Close_mark

(* While a size is unknown it is negative: minus the position at which the token starts. *)
type item = { token : token; length : int; mutable size : int }
type output = {
  out_string : string -> int -> int -> unit; out_flush : unit -> unit; out_newline : unit -> unit;
  out_spaces : int -> unit; out_indent : int -> unit }
type tagging = {
  mark_open_stag : stag -> string; mark_close_stag : stag -> string;
  print_open_stag : stag -> unit; print_close_stag : stag -> unit }

(* `queued` and `printed` are positions in the text as if it were one line. `unsized` has the boxes and
   breaks that wait for a size, each with the position of its end. `boxes` has those being printed, each
   with the room that its lines have. *)
type state = {
  queue : item Queue.t; mutable unsized : (int * item) list; mutable queued : int; mutable printed : int;
  mutable depth : int; mutable boxes : (kind * int) list; mutable tabs : int list ref list;
  mutable tags : stag list; mutable marks : stag list;
  mutable room : int; mutable indent : int; mutable is_line_start : bool;
  mutable margin : int; mutable max_indent : int; mutable least_room : int; mutable max_boxes : int;
  mutable ellipsis : string; mutable prints_tags : bool; mutable marks_tags : bool;
  mutable output : output; mutable tagging : tagging }

let endless = 1_000_000_010
let write p text = p.output.out_string text 0 (String.length text)
let _word p size text = p.room <- p.room - size; write p text; p.is_line_start <- false
let _affix p text = if text <> "" then _word p (String.length text) text
let _stay p (before, spaces, after) = _affix p before; p.room <- p.room - spaces; p.output.out_spaces spaces; _affix p after
let _wrap p (before, offset, after) width =
  _affix p before;
  p.output.out_newline ();
  p.is_line_start <- true;
  p.indent <- min p.max_indent (p.margin - width + offset);
  p.room <- p.margin - p.indent;
  p.output.out_indent p.indent;
  _affix p after
let _pop = function [] -> [] | _ :: rest -> rest

let _print p size token =
  let column = p.margin - p.room in
  match token, p.boxes, p.tabs with
  | Word text, _, _ -> _word p size text
  | Open (offset, kind), boxes, _ ->
      if column > p.max_indent then begin
        match boxes with
        | [] -> p.output.out_newline ()
        | ((Fitting | Horizontal), _) :: _ -> ()
        | (_, width) :: _ -> if width > p.room then _wrap p ("", 0, "") width
      end;
      p.boxes <- ((if kind = Vertical || size > p.room then kind else Fitting), p.room - offset) :: boxes
  | Close, boxes, _ -> p.boxes <- _pop boxes
  | Break (fits, ((before, offset, _) as breaks)), (kind, width) :: _, _ ->
      let overflows = size + String.length before > p.room in
      let wraps =
        match kind with
        | Horizontal | Fitting -> false
        | Vertical | Consistent -> true
        | Packing -> overflows
        | Structural -> (not p.is_line_start) && (overflows || p.indent > p.margin - width + offset) in
      if wraps then _wrap p breaks width else _stay p fits
  | Newline, [], _ -> p.output.out_newline ()
  | Newline, (_, width) :: _, _ -> _wrap p ("", 0, "") width
  | If_newline, _, _ ->
      if p.indent <> column then
        Option.iter (fun item -> p.printed <- p.printed - item.length; p.room <- p.room + item.size) (Queue.take_opt p.queue)
  | Open_tabs, _, tabs -> p.tabs <- ref [] :: tabs
  | Close_tabs, _, tabs -> p.tabs <- _pop tabs
  | Set_tab, _, stops :: _ -> stops := List.merge Int.compare !stops [ column ]
  | Tab (spaces, offset), _, stops :: _ ->
      let stop = match List.filter (fun stop -> stop >= column) !stops @ !stops with stop :: _ -> stop | [] -> column in
      if stop >= column then _stay p ("", stop - column + spaces, "") else _wrap p ("", stop + offset, "") p.margin
  | Open_mark tag, _, _ -> write p (p.tagging.mark_open_stag tag); p.marks <- tag :: p.marks
  | Close_mark, _, _ -> ( match p.marks with tag :: rest -> p.marks <- rest; write p (p.tagging.mark_close_stag tag) | [] -> ())
  | (Break _ | Set_tab | Tab _), _, _ -> ()
let rec _advance p =
  match Queue.peek_opt p.queue with
  | Some item when item.size >= 0 || p.queued - p.printed >= p.room ->
      ignore (Queue.take p.queue);
      _print p (if item.size >= 0 then item.size else endless) item.token;
      p.printed <- p.printed + item.length;
      _advance p
  | _ -> ()

let _enqueue p item = p.queued <- p.queued + item.length; Queue.add item p.queue
let _sized p token length = _enqueue p { token; length; size = length }
let is_shown p = p.depth < p.max_boxes
let emit p token length = if is_shown p then (_sized p token length; _advance p)

(* Gives a size to the newest unsized token, if that is a box or else a break. *)
let _settle p ~box =
  match p.unsized with
  | (position, _) :: _ when position < p.printed -> p.unsized <- []
  | (_, item) :: rest when box = (match item.token with Open _ -> true | _ -> false) ->
      item.size <- item.size + p.queued; p.unsized <- rest
  | _ -> ()
let _unsized p token length ~is_break =
  let item = { token; length; size = -p.queued } in
  _enqueue p item;
  if is_break then _settle p ~box:false;
  p.unsized <- (p.queued, item) :: p.unsized
let break p token length = if is_shown p then _unsized p token length ~is_break:true
let open_box p offset kind =
  p.depth <- p.depth + 1;
  if is_shown p then _unsized p (Open (offset, kind)) 0 ~is_break:false
  else if p.depth = p.max_boxes then (_sized p (Word p.ellipsis) (String.length p.ellipsis); _advance p)
let close_box p =
  if p.depth > 1 then begin
    if is_shown p then (_sized p Close 0; _settle p ~box:false; _settle p ~box:true);
    p.depth <- p.depth - 1
  end
let open_tag p tag =
  if p.prints_tags then (p.tags <- tag :: p.tags; p.tagging.print_open_stag tag);
  if p.marks_tags then _sized p (Open_mark tag) 0
let close_tag p =
  if p.marks_tags then _sized p Close_mark 0;
  match p.tags with tag :: rest when p.prints_tags -> p.tags <- rest; p.tagging.print_close_stag tag | _ -> ()

(* Drops whatever is waiting. *)
let restart p =
  Queue.clear p.queue;
  p.unsized <- []; p.queued <- 1; p.printed <- 1; p.depth <- 0; p.boxes <- []; p.tabs <- []; p.tags <- []; p.marks <- [];
  p.indent <- 0; p.room <- p.margin;
  open_box p 0 Packing
let drain p ~newline =
  List.iter (fun _ -> close_tag p) p.tags;
  while p.depth > 1 do close_box p done;
  p.queued <- endless;
  _advance p;
  if newline then p.output.out_newline ();
  restart p
let make output =
  let tagging =
    { mark_open_stag = (fun (String_tag s) -> "<" ^ s ^ ">"); mark_close_stag = (fun (String_tag s) -> "</" ^ s ^ ">");
      print_open_stag = ignore; print_close_stag = ignore } in
  let p =
    { queue = Queue.create (); unsized = []; queued = 1; printed = 1; depth = 0; boxes = []; tabs = []; tags = []; marks = [];
      room = 78; indent = 0; is_line_start = true; margin = 78; max_indent = 68; least_room = 10; max_boxes = max_int;
      ellipsis = "."; prints_tags = false; marks_tags = false; output; tagging } in
  restart p;
  p
