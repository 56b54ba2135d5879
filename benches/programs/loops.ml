(* Imperative loops over arrays: a matrix product, a sieve, an edit distance and Collatz chains. *)
let multiply n a b =
  let c = Array.make_matrix n n 0.0 in
  for i = 0 to n - 1 do
    for j = 0 to n - 1 do
      let sum = ref 0.0 in
      for k = 0 to n - 1 do
        sum := !sum +. (a.(i).(k) *. b.(k).(j))
      done;
      c.(i).(j) <- !sum
    done
  done;
  c

let primes limit =
  let composite = Array.make (limit + 1) false and count = ref 0 in
  for i = 2 to limit do
    if not composite.(i) then (
      incr count;
      let j = ref (i * i) in
      while !j <= limit do
        composite.(!j) <- true;
        j := !j + i
      done)
  done;
  !count

let edits a b =
  let row = Array.init (String.length b + 1) (fun j -> j) in
  for i = 1 to String.length a do
    let corner = ref row.(0) in
    row.(0) <- i;
    for j = 1 to String.length b do
      let above = row.(j) in
      let change = if a.[i - 1] = b.[j - 1] then !corner else !corner + 1 in
      let gap = 1 + if above < row.(j - 1) then above else row.(j - 1) in
      row.(j) <- (if change < gap then change else gap);
      corner := above
    done
  done;
  row.(String.length b)

let longest_chain limit =
  let best = ref 0 in
  for start = 1 to limit do
    let n = ref start and steps = ref 0 in
    while !n <> 1 do
      n := if !n mod 2 = 0 then !n / 2 else (3 * !n) + 1;
      incr steps
    done;
    if !steps > !best then best := !steps
  done;
  !best

let () =
  let n = 350 in
  let m = Array.init n (fun i -> Array.init n (fun j -> float_of_int ((i * j) mod 7) /. 4.0)) in
  let text k = String.init 4000 (fun i -> Char.chr (97 + (i * i / k mod 23))) in
  let count = ref 0 in
  for _ = 1 to 10 do
    count := !count + primes 1_000_000
  done;
  Printf.printf "%.1f %d %d %d\n" (multiply n m m).(17).(31) !count (edits (text 3) (text 5)) (longest_chain 150_000)
