(* Monadic code: parser combinators, and a state monad that numbers a tree. *)
let return x _ at = Some (x, at)
let ( >>= ) p f text at = match p text at with None -> None | Some (x, at) -> f x text at
let ( <|> ) p q text at = match p text at with None -> q text at | found -> found
let satisfy ok text at = if at < String.length text && ok text.[at] then Some (text.[at], at + 1) else None
let char c = satisfy (fun d -> d = c)
let rec many p text at = ((p >>= fun x -> many p >>= fun xs -> return (x :: xs)) <|> return []) text at
let digit = satisfy (fun c -> c >= '0' && c <= '9') >>= fun c -> return (Char.code c - 48)
let number = digit >>= fun d -> many digit >>= fun ds -> return (List.fold_left (fun n d -> (10 * n) + d) d ds)

let chain operand operator =
  let rec rest x = (operator >>= fun f -> operand >>= fun y -> rest (f x y)) <|> return x in
  operand >>= rest

let rec expr text at = chain factor (char '+' >>= fun _ -> return (fun a b -> (a + b) mod 65521)) text at
and factor text at = chain atom (char '*' >>= fun _ -> return (fun a b -> a * b mod 65521)) text at
and atom text at = (number <|> (char '(' >>= fun _ -> expr >>= fun x -> char ')' >>= fun _ -> return x)) text at

let rec source n = if n < 2 then "317" else "(" ^ source (n - 1) ^ "+" ^ string_of_int n ^ "*" ^ source (n - 2) ^ ")"

type 'a state = State of (int -> 'a * int)
type 'a tree = Tip of 'a | Bin of 'a tree * 'a tree

let run (State f) s = f s
let pure x = State (fun s -> (x, s))
let bind m f = State (fun s -> let x, s = run m s in run (f x) s)
let fresh = State (fun s -> (s, s + 1))

let rec label = function
  | Tip _ -> bind fresh (fun n -> pure (Tip n))
  | Bin (l, r) -> bind (label l) (fun l -> bind (label r) (fun r -> pure (Bin (l, r))))

let rec tree n = if n = 0 then Tip 0 else Bin (tree (n - 1), tree (n - 1))
let rec total = function Tip n -> n | Bin (l, r) -> total l + total r

let () =
  let text = source 18 and shape = tree 12 and sum = ref 0 in
  for _ = 1 to 200 do
    match expr text 0 with Some (n, _) -> sum := !sum + n | None -> failwith "no parse"
  done;
  for start = 1 to 1500 do
    sum := !sum + total (fst (run (label shape) start))
  done;
  Printf.printf "%d\n" !sum
