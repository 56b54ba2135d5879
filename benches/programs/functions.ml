(* Higher-order code: Church numerals, continuations, partial application and lazy streams. *)
let zero _ x = x
let succ n f x = f (n f x)
let add m n f x = m f (n f x)
let times m n f = m (n f)
let rec numeral n = if n = 0 then zero else succ (numeral (n - 1))

let rec fib n k = if n < 2 then k n else fib (n - 1) (fun a -> fib (n - 2) (fun b -> k (a + b)))

type 'a stream = Next of 'a * (unit -> 'a stream)

let rec from n = Next (n, fun () -> from (n + 1))
let rec filter test (Next (x, rest)) = if test x then Next (x, fun () -> filter test (rest ())) else filter test (rest ())
let rec sieve (Next (p, rest)) = Next (p, fun () -> sieve (filter (fun n -> n mod p <> 0) (rest ())))
let rec nth (Next (x, rest)) n = if n = 0 then x else nth (rest ()) (n - 1)

let () =
  let hundred = numeral 100 in
  let big = times (times hundred hundred) (times (add hundred hundred) (numeral 15)) in
  Printf.printf "%d %d %d\n" (big (fun n -> n + 1) 0) (fib 35 (fun n -> n)) (nth (sieve (from 2)) 3000)
