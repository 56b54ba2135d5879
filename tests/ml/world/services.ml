(* Names each service that works. Its argument is a folder with the file `old`. *)
let path name = Sys.argv.(1) ^ "/" ^ name
let attempt name f = try ignore (f ()); print_string (name ^ " ") with Sys_error _ | End_of_file | Not_found -> ()

let () =
  attempt "input" read_line;
  attempt "time" Sys.time;
  attempt "seed" Random.self_init;
  attempt "getenv" (fun () -> Sys.getenv "PATH");
  attempt "read" (fun () -> input_line (open_in (path "old")));
  attempt "write-to-a-reader" (fun () -> let out = open_out_gen [] 0 (path "old") in output_string out "x"; close_out out);
  attempt "exists" (fun () -> Sys.file_exists (path "old") || raise Not_found);
  attempt "list" (fun () -> Sys.readdir (path ""));
  attempt "cwd" Sys.getcwd;
  attempt "write" (fun () -> open_out (path "new"));
  attempt "append" (fun () -> open_out_gen [ Open_append ] 0 (path "old"));
  attempt "create" (fun () -> open_in_gen [ Open_creat ] 0o600 (path "made"));
  attempt "truncate" (fun () -> open_in_gen [ Open_trunc ] 0 (path "old"));
  attempt "mkdir" (fun () -> Sys.mkdir (path "folder") 0o700);
  attempt "rmdir" (fun () -> Sys.rmdir (path "folder"));
  attempt "rename" (fun () -> Sys.rename (path "old") (path "other"));
  attempt "remove" (fun () -> Sys.remove (path "other"))
