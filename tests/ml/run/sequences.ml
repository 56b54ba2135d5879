let show items = print_endline (String.concat " " (List.of_seq (Seq.map string_of_int items)))
let rec from n () = Seq.Cons (n, from (n + 1))

open Seq

let rec take n items () =
  if n = 0 then Nil else match items () with Nil -> Nil | Cons (x, rest) -> Cons (x, take (n - 1) rest)

let noisy = map (fun n -> print_int n; n * n) (from 1)
let letters = String.to_seq "hello"
let () = show (take 3 noisy); show (take 2 noisy)
let () = show (take 4 (filter (fun n -> n mod 3 = 0) (from 1)))
let () = show (flat_map (fun n -> cons n (return (-n))) (List.to_seq [ 1; 2 ]))
let () = show (append (Array.to_seq [| 7; 8 |]) (Option.to_seq (Some 9)))
let () = show (unfold (fun n -> if n > 20 then None else Some (n, 2 * n)) 1)
let () = print_endline (String.of_seq (filter_map (fun c -> if c = 'l' then None else Some c) letters))
let () = iter (fun (i, c) -> Printf.printf "%d%c" i c) (String.to_seqi "ab"); print_newline ()
let () = show (Queue.to_seq (Queue.of_seq (take 3 (from 5)))); show (Stack.to_seq (Stack.of_seq (take 3 (from 5))))

let evens, odds = List.partition_map (fun n -> if n mod 2 = 0 then Either.Left n else Right (float n)) [ 1; 2; 3; 4 ]
let () = show (List.to_seq evens); List.iter print_float odds; print_int (compare (Either.Left 2) (Either.Right 1))
