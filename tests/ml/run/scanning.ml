let attempt f = print_endline (try f () with e -> Printexc.to_string e)
let scan text format receiver = attempt (fun () -> Scanf.sscanf text format receiver)
exception Own of int * string * float * int list

let () =
  scan " 12\n-3_0 ff 0b11 1234" " %d %d %x %i %2d%u" (Printf.sprintf "%d %d %d %d %d %d");
  scan "1.5e2 -.25 3.14159 0x1.8p1" "%f %f %.2f%d %h" (Printf.sprintf "%g %g %g %d %g");
  scan "key one: value;rest" "%s@: %[a-z];%n%s%!" (Printf.sprintf "%S %S %d %S");
  scan "\"a\\n\\065\\\n  b\" '\\t' x true 100%" "%S %C %_c %B %Ld%%" (Printf.sprintf "%S %C %b %Ld");
  scan "a%b@c" "%s@%%%[a-z]@%s" (Printf.sprintf "%s %s %s");
  attempt (fun () -> Scanf.sscanf "a,b]\r\nc" "%[^,],%[]b]\n%0c%r" (fun s -> Scanf.bscanf s "%s" Fun.id) (Printf.sprintf "%s %s %c %s"));
  List.iter (fun text -> scan text "%d,%f%!" (Printf.sprintf "%d %g")) [ ""; "x"; "1;"; "1,"; "1,x"; "1,2 "; "99999999999999999999,1" ];
  List.iter (fun e -> attempt (fun () -> raise e))
    [ Exit; Not_found; Queue.Empty; Lazy.Undefined; Failure "a\"b"; Stack_overflow; Match_failure ("f.ml", 1, 2) ];
  attempt (fun () -> let text = Printexc.to_string (Own (1, "s", 2., [ 3 ])) in String.sub text (String.index text '(') 15);
  attempt (fun () -> Fun.protect ~finally:(fun () -> print_string "finally "; raise Exit) (fun () -> failwith "work"))
