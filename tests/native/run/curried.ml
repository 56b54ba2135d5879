(* Unknown calls with several arguments, of code that takes fewer, as many, or more at once. *)
let hide f = (Array.make 1 f).(0)
let show n = print_int n; print_char ' '
let noisy a = show a; fun b -> show b; fun c -> a + (10 * b) + (100 * c)
let choose a = if a > 0 then fun b c -> a + b - c else fun b -> let d = [ a; b ] in fun c -> List.hd d * c
let rec count a b = if b = 0 then a else count (a + 2) (b - 1)

let () =
  let k = hide 7 in
  let two = hide (fun a b -> (a * k) + b) and three = hide (fun a b c -> [ a; b; c; k ]) in
  let six = hide (fun a b c d e f -> a - b + (c * d) - (e * f) + k) in
  show (two 1 2);
  List.iter show (three 1 2 3);
  show (six 1 2 3 4 5 6);
  let part = two 5 in
  show (part 1);
  show (part 2);
  show (hide noisy 1 2 3);
  show (hide choose 1 2 3);
  show (hide choose (-4) 2 3);
  show (hide count 1 100);
  show (hide (fun x -> x) two 3 4);
  show (hide (fun f _ -> f) two () 5 6);
  show (hide (fun f a b -> f b a) two 5 6);
  print_float (hide (fun x y z -> (x *. y) +. z) 1.5 1e200 2.5);
  print_newline ()
