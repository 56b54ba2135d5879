(* Its argument is an empty folder, and its input is `files.in`. *)
let path name = Filename.concat Sys.argv.(1) name
let attempt f =
  print_endline (try f () with Sys_error cause -> List.hd (List.rev (String.split_on_char '/' cause)) | End_of_file -> "end")

let () =
  let n = read_int () in
  let title = read_line () in
  let total = List.fold_left ( + ) 0 (List.init n (fun _ -> Scanf.scanf " %d" Fun.id)) in
  Printf.printf "%s: %d\n" title total;
  attempt read_line;
  let out = open_out (path "a") in
  Printf.fprintf out "%s\n%5d\n" (String.make 70_000 'x') total;
  output_binary_int out (-2);
  print_int (pos_out out);
  close_out out;
  attempt (fun () -> output_char out 'x'; "written");
  let out = open_out_gen [ Open_append ] 0 (path "a") in
  output_string out "last";
  flush out;
  Sys.rename (path "a") (path "b");
  let source = open_in (path "b") in
  Printf.printf "%d " (String.length (input_line source));
  Printf.printf "%S " (really_input_string source 6);
  Printf.printf "%d " (input_binary_int source);
  Printf.printf "%d of %d\n" (pos_in source) (in_channel_length source);
  attempt (fun () -> input_line source);
  attempt (fun () -> input_line source);
  seek_in source 69_998;
  attempt (fun () -> input_line source);
  close_in source;
  attempt (fun () -> input_line source);
  attempt (fun () -> input_line (open_in (path "a")));
  Sys.mkdir (path "d") 0o755;
  Printf.printf "%b %b " (Sys.is_directory (path "d")) (Sys.file_exists (path "a"));
  Sys.rmdir (path "d");
  Array.iter print_endline (Sys.readdir Sys.argv.(1));
  Sys.remove (path "b");
  output_string (open_out (path "unclosed")) "kept"
