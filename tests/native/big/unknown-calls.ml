let steps = [| (fun a b c -> a + b - c); (fun a b c -> a + (b * c)) |]

let () =
  let total = ref 0 in
  for i = 1 to 100_000 do
    total := steps.(i land 1) !total 3 1
  done;
  print_int !total
