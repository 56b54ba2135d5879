let show a = Array.iter (Printf.printf "%d ") a; print_newline ()
let loud x = print_int x; x
let bit b = if b then 1 else 0
let a = Array.init 5 loud
open Array
let () =
  show (map loud a); show (mapi ( + ) a); show (map2 ( * ) a a); show (sub a 1 3); show (sub a 5 0);
  show (concat [ [||]; a; append [| 7 |] [||]; of_list (to_list a); of_list [] ]);
  show [| fold_left (fun s x -> s - loud x) 0 a; fold_right (fun x s -> loud x - s) a 0; length a |];
  let b = copy a in
  blit b 0 b 1 4; show b; blit b 2 b 0 3; show b; fill b 1 2 9; show b; show a;
  let grid = make_matrix 2 3 0 in
  grid.(0).(1) <- 5; iter show grid;
  show (map bit [| exists (fun x -> loud x = 2) a; for_all (fun x -> loud x < 1) a; mem 4 a; memq 5 a; exists2 ( < ) a b; for_all2 ( <= ) a a |]);
  show [| Option.get (find_opt (( < ) 2) a); Option.get (find_map (fun x -> if x > 0 then Some (-x) else None) a) |];
  let xs, ys = split (combine a b) in iter2 (Printf.printf "%d%d") xs ys; iteri (Printf.printf "%d%d") ys;
  show (snd (fold_left_map (fun s x -> (s + x, s)) 0 a));
  print_float (fold_left ( +. ) 0. [| 1.5; 2.25 |]); print_int (length Sys.argv); print_newline ()
