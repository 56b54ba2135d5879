type key = string
type doc = string
type usage_msg = string
type anon_fun = string -> unit
type spec =
  | Unit of (unit -> unit) | Bool of (bool -> unit) | Set of bool ref | Clear of bool ref
  | String of (string -> unit) | Set_string of string ref | Int of (int -> unit) | Set_int of int ref
  | Float of (float -> unit) | Set_float of float ref | Tuple of spec list | Symbol of string list * (string -> unit)
  | Rest of (string -> unit) | Rest_all of (string list -> unit) | Expand of (string -> string array)
exception Help of string
exception Bad of string

let _lookup key options = List.find_map (fun (name, spec, _) -> if name = key then Some spec else None) options
let _with_help (options : (key * spec * doc) list) =
  let help key =
    if Option.is_some (_lookup key options) then [] else [ (key, Unit (fun () -> raise (Help "")), " Display this list of options") ] in
  options @ help "-help" @ help "--help"
let _choices left between right = function [] -> "<none>" | words -> left ^ String.concat between words ^ right
let usage_string options (message : usage_msg) =
  let line = function
    | _, _, "" -> ""
    | key, Symbol (words, _), doc -> "  " ^ key ^ " " ^ _choices "{" "|" "}" words ^ doc ^ "\n"
    | key, _, doc -> "  " ^ key ^ " " ^ doc ^ "\n" in
  String.concat "" (message :: "\n" :: List.map line (_with_help options))
let usage options message = prerr_string (usage_string options message)

let align ?(limit = max_int) options =
  (* Where the name of the argument ends in a description, and where the rest begins. *)
  let cut doc =
    let blank = match String.index_opt doc '\t' with Some i -> i | None -> String._seek (fun c -> c = ' ') doc 1 0 in
    if blank = String.length doc then blank else String._seek (fun c -> c <> ' ') doc 1 (blank + 1) in
  let width (key, spec, doc) = String.length key + match spec with Symbol _ -> 0 | _ -> cut doc in
  let options = _with_help options in
  let column = min limit (List.fold_left (fun widest option -> max widest (width option)) 0 options) in
  let pad ((key, spec, doc) as option) =
    let at = cut doc and blanks n = String.make (max 0 n) ' ' in
    let head = String.map (fun c -> if c = '\t' then ' ' else c) (String.sub doc 0 at) and tail = String.sub doc at (String.length doc - at) in
    match spec with
    | _ when doc = "" -> option
    | Symbol _ -> (key, spec, "\n" ^ blanks (max 0 (column - at) + 3) ^ head ^ tail)
    | _ -> (key, spec, head ^ blanks (column - width option) ^ tail) in
  List.map pad options

let current = ref 0
let parse_argv_dynamic ?(current = current) argv options (anonymous : anon_fun) message =
  let program = if !current < Array.length argv then argv.(!current) else "(?)" in
  let refuse cause = raise (Bad cause) in
  let wrong option text expected = refuse ("wrong argument '" ^ text ^ "'; option '" ^ option ^ "' expects " ^ expected) in
  let rec obey option attached spec =
    let bare () = Option.iter (fun text -> wrong option text "no argument") attached in
    let operand () =
      match attached with
      | Some text -> text
      | None -> if !current + 1 < Array.length argv then (incr current; argv.(!current)) else refuse ("option '" ^ option ^ "' needs an argument") in
    let rest () = bare (); List.init (Array.length argv - !current - 1) (fun _ -> operand ()) in
    let read expected of_text = let text = operand () in match of_text text with Some x -> x | None -> wrong option text expected in
    match spec with
    | Unit f -> bare (); f ()
    | Set flag -> bare (); flag := true
    | Clear flag -> bare (); flag := false
    | Bool f -> f (read "a boolean" bool_of_string_opt)
    | String f -> f (operand ())
    | Set_string cell -> cell := operand ()
    | Int f -> f (read "an integer" int_of_string_opt)
    | Set_int cell -> cell := read "an integer" int_of_string_opt
    | Float f -> f (read "a float" float_of_string_opt)
    | Set_float cell -> cell := read "a float" float_of_string_opt
    | Symbol (words, f) -> f (read ("one of: " ^ _choices "" " " "" words) (fun text -> List.find_opt (String.equal text) words))
    | Tuple specs -> bare (); List.iter (obey option None) specs
    | Rest f -> List.iter f (rest ())
    | Rest_all f -> f (rest ())
    | Expand _ -> invalid_arg "Arg.Expand is is only allowed with Arg.parse_and_expand_argv_dynamic" in
  let take word =
    let known key = _lookup key (_with_help !options) and unknown () = refuse ("unknown option '" ^ word ^ "'") in
    match known word, String.index_opt word '=' with
    | _ when not (String.starts_with ~prefix:"-" word) -> anonymous word
    | Some spec, _ -> obey word None spec
    | None, None -> unknown ()
    | None, Some i -> (
        match known (String.sub word 0 i) with
        | Some spec -> obey word (Some (String.sub word (i + 1) (String.length word - i - 1))) spec
        | None -> unknown ()) in
  incr current;
  while !current < Array.length argv do
    (try take argv.(!current) with
     | Bad cause -> raise (Bad (program ^ ": " ^ cause ^ ".\n" ^ usage_string !options message))
     | Help "" -> raise (Help (usage_string !options message)));
    incr current
  done
let parse_argv ?current argv options anonymous message = parse_argv_dynamic ?current argv (ref options) anonymous message
let parse_dynamic options anonymous message =
  try parse_argv_dynamic Sys.argv options anonymous message with
  | Bad text -> prerr_string text; exit 2
  | Help text -> print_string text; exit 0
let parse options anonymous message = parse_dynamic (ref options) anonymous message
