let show () =
  for _ = 1 to 60 do ignore (Random.bits ()) done;
  List.iter (fun bound -> Printf.printf "%d " (Random.int bound)) [ 1; 6; 1000; 0x2000_0001; 0x2000_0001; 0x3FFF_FFFF ];
  let x = Random.float 10. in
  Printf.printf "%.17g %b\n" x (Random.bool ())
let () = show (); Random.init min_int; show ()
