(* A recursive function may come after the definitions that it keeps to itself. *)
let table = "outer"

let rec fib =
  let table = Array.make 60 0 in
  print_string "once ";
  fun n ->
    if n < 2 then n
    else begin
      if table.(n) = 0 then table.(n) <- fib (n - 1) + twice (n - 2) / 2;
      table.(n)
    end

and twice n = 2 * fib n

let rec remember =
  let seen = ref [] in
  function [] -> List.length !seen | x :: rest -> seen := x :: !seen; remember rest

let () = Printf.printf "%d %s %d\n" (fib 50) table (remember [ 'a' ] + remember [ 'b'; 'c' ])
