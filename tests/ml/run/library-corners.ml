let () =
  List.iter (fun x -> let fraction, n = frexp x in Printf.printf "%g %d, " fraction n) [ 0.; -6.; 0.1; 5e-324; max_float; infinity ];
  List.iter
    (fun (x, n) -> Printf.printf "%.17g " (Float.ldexp x n))
    [ (3., 4); (0.75, -1074); (1., -1075); (5e-324, 2097); (1., 1024); (-1., -5000); (0., 5000); (infinity, -5000) ];
  let low, high = Float.min_max 2. (-1.) in
  Printf.printf "%g %g %g %g\n" low high (Float.min_num nan 1.) (Float.max_num 3. nan);
  Printf.printf "[%.5s] [%-.5s] [%2.5s] [%.6b] [%.5S]\n" "abc" "abc" "abc" true "a";
  Printf.printf "%b %d %d\n" Sys.big_endian Sys.max_array_length Sys.max_string_length

let () =
  let b = Bytes.of_string "One,two,\n" in
  Printf.printf "%d %d %b " (Bytes.index_from b 4 ',') (Bytes.rindex b ',') (Bytes.rindex_opt b 'z' = Bytes.index_from_opt b 1 'O');
  Bytes.set_uint8 b 1 (Bytes.get_uint8 b 0 + 257);
  List.iter (fun part -> print_bytes (Bytes.escaped (Bytes.uncapitalize_ascii part))) (Bytes.split_on_char ',' b);
  let buffer = Buffer.of_seq (Seq.map (fun (i, _) -> Char.chr (48 + i)) (Bytes.to_seqi b)) in
  Buffer.add_subbytes buffer b 4 3;
  print_endline (String.of_seq (Buffer.to_seq buffer))
