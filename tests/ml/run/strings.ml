let show = Printf.printf "%S "
let number = function Some n -> Printf.printf "%d " n | None -> print_string "none "
let s = "  Hello, World\t\n"
open String
let () =
  List.iter show [ trim s; trim " "; sub s 2 5; make 2 'x'; init 3 (fun i -> Char.chr (97 + i)); escaped "\b\000\"'\\\233" ];
  List.iter show [ uppercase_ascii s; lowercase_ascii s; capitalize_ascii "ab"; uncapitalize_ascii "AB"; capitalize_ascii "" ];
  List.iter (fun t -> show (concat "|" (split_on_char ',' t))) [ ""; ","; "a,,b,"; "a,b,c,d,e" ];
  List.iter number [ index_opt s 'l'; rindex_opt s 'l'; index_opt s 'z'; index_from_opt s 6 'l'; rindex_from_opt s 6 'l'; Some (index s 'W'); rindex_opt "" 'a' ];
  Printf.printf "%b %b %b %d %d\n" (contains s 'H') (exists (( = ) 'z') s) (for_all (( <> ) 'z') s) (compare "a" "b") (Char.compare 'a' 'd');
  iteri (Printf.printf "%d%c") (mapi (fun i c -> if i = 0 then '_' else c) "abc");
  show (fold_left (fun t c -> make 1 c ^ t) "" "abc" ^ fold_right (fun c t -> t ^ Char.escaped c) "a'\n" "");
  List.iter (fun t -> number (int_of_string_opt t))
    [ "0"; "-12"; "+7"; "1_000"; "_1"; ""; "-"; "0x"; "0xfF"; "-0b11"; "0o8"; "0u9"; "12a"; " 1"; "4611686018427387903";
      "4611686018427387904"; "-4611686018427387904"; "-4611686018427387905"; "0x7fffffffffffffff"; "0x8000000000000000"; "99999999999999999999" ];
  print_endline (string_of_bool (bool_of_string "true"));
  let b = Bytes.of_string "hello" in
  Bytes.set b 0 'j'; Bytes.blit_string "xy" 0 b 3 2; Bytes.fill b 1 1 'a';
  print_bytes (Bytes.cat b (Bytes.sub b 0 2)); print_newline ()
