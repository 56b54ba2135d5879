(* The inner loop of benches/programs/mandelbrot.ml, at a point that never escapes. *)
let escapes limit cr ci =
  let rec go i zr zi =
    if i = limit then false
    else if (zr *. zr) +. (zi *. zi) > 4.0 then true
    else go (i + 1) ((zr *. zr) -. (zi *. zi) +. cr) ((2.0 *. zr *. zi) +. ci)
  in
  go 0 0.0 0.0

let () = print_string (string_of_bool (escapes (int_of_string Sys.argv.(1)) (-0.1) 0.1))
