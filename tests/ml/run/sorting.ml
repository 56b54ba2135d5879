(* Each sort asks about the same pairs as OCaml's, and leaves equal keys in the same places. *)
let seed = ref 1 and digest = ref 0
let next () = seed := !seed * 48271 mod 2147483647; !seed
let mix n = digest := ((!digest * 31) + n) mod 1000000007
let order (a, i) (b, j) = mix i; mix j; compare a b
let trial name sort =
  for n = 0 to 40 do
    List.iter (fun (_, i) -> mix i) (sort (List.init n (fun i -> (next () mod (1 + (n / 2)), i))))
  done;
  Printf.printf "%s %d\n" name !digest
let in_place sort items = let a = Array.of_list items in sort order a; Array.to_list a
let () =
  trial "List.sort" (List.sort order);
  trial "List.sort_uniq" (List.sort_uniq order);
  trial "Array.sort" (in_place Array.sort);
  trial "Array.stable_sort" (in_place Array.stable_sort)
