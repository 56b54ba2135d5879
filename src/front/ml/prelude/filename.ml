let current_dir_name = "."
let parent_dir_name = ".."
let dir_sep = "/"
let null = "/dev/null"
let concat folder name = if folder = "" || String.ends_with ~suffix:"/" folder then folder ^ name else folder ^ "/" ^ name
let is_relative path = not (String.starts_with ~prefix:"/" path)
let is_implicit path = not (List.exists (fun prefix -> String.starts_with ~prefix path) [ "/"; "./"; "../" ])
let check_suffix path suffix = String.ends_with ~suffix path
let chop_suffix path suffix =
  let n = String.length path - String.length suffix in
  if n < 0 then invalid_arg "Filename.chop_suffix" else String.sub path 0 n
let chop_suffix_opt ~suffix path = if check_suffix path suffix then Some (chop_suffix path suffix) else None

(* The length that is left once slashes, or else other bytes, are taken from the end of the first `n`. *)
let _strip slashes path n = String._seek (fun c -> c = '/' <> slashes) path (-1) (n - 1) + 1
let basename path =
  let stop = _strip true path (String.length path) in
  let start = _strip false path stop in
  if path = "" then "." else if stop = 0 then "/" else String.sub path start (stop - start)
let dirname path =
  let stop = _strip true path (_strip false path (_strip true path (String.length path))) in
  if stop > 0 then String.sub path 0 stop else if is_relative path then "." else "/"
let extension path =
  let first = String._seek (fun c -> c <> '.') path 1 (_strip false path (String.length path)) in
  match String.rindex_opt path '.' with Some dot when dot > first -> String.sub path dot (String.length path - dot) | _ -> ""
let remove_extension path = chop_suffix path (extension path)
let chop_extension path = if extension path = "" then invalid_arg "Filename.chop_extension" else remove_extension path
let quote text = "'" ^ String.concat "'\\''" (String.split_on_char '\'' text) ^ "'"

let temp_dir_name = Option.value (Sys.getenv_opt "TMPDIR") ~default:"/tmp"
let _temp_dir = ref temp_dir_name
let get_temp_dir_name () = !_temp_dir
let set_temp_dir_name folder = _temp_dir := folder
let open_temp_file ?(mode = []) ?(perms = 0o600) ?(temp_dir = !_temp_dir) prefix suffix =
  let rec fresh () =
    let path = concat temp_dir (Printf.sprintf "%s%06x%s" prefix (int_of_string (Sys._ask "entropy" "") land 0xFF_FFFF) suffix) in
    if Sys.file_exists path then fresh () else path in
  let path = fresh () in
  (path, open_out_gen (Open_wronly :: Open_creat :: Open_excl :: mode) perms path)
let temp_file ?temp_dir prefix suffix = let path, channel = open_temp_file ?temp_dir prefix suffix in close_out channel; path
