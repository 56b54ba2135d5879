(* No backtrace is ever recorded, as in a program that was compiled without `-g`. *)
type t = exn
type raw_backtrace = private No_backtrace

let _printers : (exn -> string option) list ref = ref []
let register_printer printer = _printers := (fun e -> try printer e with _ -> None) :: !_printers
let use_printers e = List.find_map (fun printer -> printer e) !_printers

let _argument : _view -> string = function
  | Immediate n -> string_of_int n
  | Text s -> "\"" ^ String.escaped s ^ "\""
  | Real x -> string_of_float x
  | _ -> "_"
let _located (file, line, column) width what =
  "File \"" ^ file ^ "\", line " ^ string_of_int line ^ ", characters " ^ string_of_int column ^ "-" ^ string_of_int (column + width) ^ ": " ^ what
let exn_slot_name e =
  match e, _inspect e with Lazy.Undefined, _ -> "CamlinternalLazy.Undefined" | _, Exception (name, _, _) -> name | _ -> ""
let to_string_default e =
  match e, _inspect e with
  | Out_of_memory, _ -> "Out of memory"
  | Stack_overflow, _ -> "Stack overflow"
  | Match_failure place, _ -> _located place 5 "Pattern matching failed"
  | Assert_failure place, _ -> _located place 6 "Assertion failed"
  | _, Exception (name, n, field) when n > 0 -> name ^ "(" ^ String.concat ", " (List.init n (fun i -> _argument (field i))) ^ ")"
  | _ -> exn_slot_name e
let rec to_string e =
  match use_printers e, e with
  | Some text, _ -> text
  | None, Fun.Finally_raised cause -> "Fun.Finally_raised: " ^ to_string cause
  | None, _ -> to_string_default e
let _complain e = prerr_endline ("Uncaught exception: " ^ to_string e)
let print f x = try f x with e -> _complain e; raise e
let catch f x = try f x with e -> _complain e; exit 2

let _recording = ref false
let record_backtrace wanted = _recording := wanted
let backtrace_status () = !_recording
let get_backtrace () = ""
let print_backtrace (_ : out_channel) = ()
let get_raw_backtrace () = No_backtrace
let get_callstack (_ : int) = No_backtrace
let raw_backtrace_length No_backtrace = 0
let raw_backtrace_to_string No_backtrace = ""
let print_raw_backtrace (_ : out_channel) No_backtrace = ()
let raise_with_backtrace e No_backtrace = raise e
