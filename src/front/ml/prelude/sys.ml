external _count : unit -> int = "arg_count"
external _argument : int -> string = "arg"
external opaque_identity : 'a -> 'a = "%identity"
let argv = Array.init (_count ()) _argument
let interactive = ref false
let word_size = 64
let int_size = 63
let big_endian = false
let max_array_length = (1 lsl 54) - 1
let max_string_length = (1 lsl 57) - 9
let max_floatarray_length = max_array_length
let os_type = "Unix"
let unix = true
let win32 = false
let cygwin = false
let ocaml_version = "4.13.1"
type backend_type = Native | Bytecode | Other of string
let backend_type = Native
let executable_name = argv.(0)
let runtime_variant () = ""
let runtime_parameters () = ""
let _warnings = ref false
let enable_runtime_warnings wanted = _warnings := wanted
let runtime_warnings_enabled () = !_warnings

(* An interrupt ends the program whatever this says. *)
exception Break
let catch_break (_ : bool) = ()

let _try request text =
  let reply = CamlinternalChannel._system request 0 text in
  if reply.[0] = '+' then Some (CamlinternalChannel._rest reply) else None
let _ask request text = CamlinternalChannel._ask request 0 text
let time () = float (int_of_string (_ask "time" "")) /. 1e6
let getenv_opt name = _try "getenv" name
let getenv name = _found (getenv_opt name)
let file_exists path = _try "is_directory" path <> None
let is_directory path = _ask "is_directory" path = "true"
let getcwd () = _ask "getcwd" ""
let readdir path = Array.of_list (List.tl (String.split_on_char '\000' (_ask "readdir" path)))
let remove path = ignore (_ask "remove" path)
let rename path other = ignore (_ask "rename" (path ^ "\000" ^ other))
let mkdir path permissions = CamlinternalChannel._tell "mkdir" permissions path
let rmdir path = ignore (_ask "rmdir" path)
