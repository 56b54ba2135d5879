open Format

type tree = Tree of string * tree list
let rec grow n = Tree (String.make (n + 1) 'x', List.init n grow)
let rec print box f (Tree (name, kids)) =
  if kids = [] then pp_print_string f name
  else fprintf f "@[<%s 2>%s(@,%a@;<0 -2>)@]" box name (pp_print_list ~pp_sep:(fun f () -> fprintf f ",@ ") (print box)) kids

let () =
  set_margin 24;
  List.iter (fun box -> printf "%a@." (print box) (grow 4)) [ "h"; "hv"; "hov"; "b" ];
  printf "@[<v 1>a@,@[%a@]@,@<1>%s|@@ 5@%% %3d@]@\nend@." pp_print_text "some words that do not fit on one line\nof text" "long" 7;
  set_tags true; set_max_boxes 4;
  printf "@{<b>bold@} @[1@[2@[3@]@]@]@.";
  open_tbox (); set_tab (); print_string "name   "; set_tab (); print_string "n";
  List.iter (fun word -> print_tab (); print_string word) [ "a"; "1"; "bcd"; "2" ];
  close_tbox (); print_newline ();
  print_string (asprintf "%t/%s" (dprintf "@[%d@ %b@]" 1 true) (sprintf "@[<v>%a@,z@]" (fun () s -> s) "y"));
  Stdlib.print_string "first ";
  printf "@[left open"
