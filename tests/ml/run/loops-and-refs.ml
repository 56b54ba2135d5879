(* Some of these refs become loop parameters, and some must stay cells. *)
let show n = print_int n; print_char ' '
let collatz start =
  let n = ref start and steps = ref 0 and peak = ref 0. in
  while !n <> 1 do
    if !n mod 2 = 0 then n := !n / 2 else begin n := (3 * !n) + 1; peak := max !peak (float !n) end;
    incr steps
  done;
  !steps + truncate !peak
let nested () =
  let sum = ref 0 in
  for i = 1 to 4 do
    let row = ref 0 in
    for j = i downto 1 do
      match j mod 3, [ i ] with
      | 0, _ | _, [ 1 ] -> decr sum
      | 1, k :: _ when !row > 2 -> row := !row * k
      | _ -> row := !row + j; incr sum
    done;
    let before = !sum in
    sum := !sum + !row;
    if before > 1 then show before
  done;
  !sum
let bound () = let n = ref 3 in for i = !n - 2 to !n do n := !n + i done; !n
let snapshot () = let x = ref 1 in (match !x with old -> x := 5; show old); let y = !x in x := 7; y + !x
let captured () = let x = ref 1 in let get () = !x in x := 2; get ()
let closures () =
  let made = ref [] and x = ref 0 in
  for i = 1 to 3 do x := !x + i; let now = !x in made := (fun () -> now * i) :: !made done;
  List.fold_left (fun sum f -> sum + f ()) 0 !made
let operand () = let x = ref 1 in (x := 10; !x) + !x
let in_test () = let x = ref 0 in while incr x; !x < 5 do () done; !x
let in_let () = let x = ref 0 in let y = for _ = 1 to 3 do incr x done; 2 in !x * y
let aliased () = let x = ref 0 in let y = x in incr y; x.contents <- !x + 1; !x
let last () = let x = ref 0 in if !x = 0 then x := 1 else for _ = 1 to 2 do incr x done
let reverse items = let rest = ref items and made = ref [] in
  while !rest <> [] do made := List.hd !rest :: !made; rest := List.tl !rest done; !made
let () = List.iter (fun f -> show (f ())) [ (fun () -> collatz 27); nested; bound; snapshot; captured; closures; operand; in_test; in_let; aliased ]
let () = last (); List.iter show (reverse [ 1; 2 ]); List.iter print_string (reverse [ "a"; "b" ])

let total = ref 0
let () = for i = max_int - 1 to max_int do total := !total + (i land 3) done
let () = for i = min_int + 1 downto min_int do total := !total + (i land 3) done; for _ = 1 to 0 do total := 0 done
let () = for i = 1 to 2 do i done; show !total; print_newline ()
