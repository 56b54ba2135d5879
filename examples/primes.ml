(* Counts the primes below a limit, which may be given as an argument. *)
let count_primes limit =
  let composite = Array.make limit false in
  let count = ref 0 in
  for n = 2 to limit - 1 do
    if not composite.(n) then begin
      incr count;
      for factor = n to (limit - 1) / n do
        composite.(n * factor) <- true
      done
    end
  done;
  !count

let () =
  let limit = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100 in
  Printf.printf "%d primes below %d\n" (count_primes limit) limit
