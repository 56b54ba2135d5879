open Printf
let () =
  List.iter (fun n -> printf "[%d|%5d|%-5d|%05d|%+d|% d|%.3d|%8.3d|%+05d|%i|%u]\n" n n n n n n n n n n n) [ 0; 42; -42; min_int ];
  List.iter (fun n -> printf "[%x|%X|%o|%#x|%#o|%04x|%#06X|%.4x]\n" n n n n n n n n) [ 0; 255; -1 ];
  List.iter (fun x -> printf "[%f|%.2f|%8.3f|%-8.1f|%08.2f|%+.0f|%e|%.2E|%g|%G|%F|%.f]\n" x x x x x x x x x x x x) [ 0.; 2.5; -1234.5678; 1e-7; 1e21; infinity; nan ];
  printf "[%s|%5s|%-5s|%1s|%S|%c|%C|%b|%6B|%%|%!%,@]\n" "a" "b" "c" "long" "q\"\n\200'" 'x' '\'' true false;
  printf "[%*d|%-*d|%*d|%.*f|%*.*f|%0*d]\n" 4 1 4 2 (-4) 3 2 1.005 8 1 2.25 3 7;
  printf "%a and %t\n" (fun out (a, b) -> fprintf out "(%d, %s)" a b) (1, "x") (fun out -> output_string out "t");
  print_endline (sprintf "%a-%a%s" (fun () n -> print_int n; "one") 1 (fun () n -> print_int n; "two") 2 (sprintf ""));
  List.iter (printf "%d;") [ 1; 2 ];
  eprintf "%s" "";
  let buffer = Buffer.create 1 in
  bprintf buffer "%d%s" 1 "b";
  ksprintf print_endline "%s!%c" (Buffer.contents buffer) 'k';
  fprintf stdout "plain\n"
