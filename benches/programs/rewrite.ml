(* Symbolic rewriting: repeated derivatives, simplified by nested patterns and structural equality. *)
type term =
  | Const of int
  | Sym of string
  | Sum of term * term
  | Product of term * term
  | Power of term * int
  | Sin of term
  | Cos of term

let rec sum a b =
  match (a, b) with
  | Const m, Const n -> Const (m + n)
  | Const 0, t | t, Const 0 -> t
  | t, Const n -> sum (Const n) t
  | Const m, Sum (Const n, t) -> sum (Const (m + n)) t
  | _ when a = b -> Product (Const 2, a)
  | _ -> Sum (a, b)

let rec product a b =
  match (a, b) with
  | Const m, Const n -> Const (m * n)
  | Const 0, _ | _, Const 0 -> Const 0
  | Const 1, t | t, Const 1 -> t
  | t, Const n -> product (Const n) t
  | Const m, Product (Const n, t) -> product (Const (m * n)) t
  | Product (p, q), t -> product p (product q t)
  | _ -> Product (a, b)

let power t = function 0 -> Const 1 | 1 -> t | n -> Power (t, n)

let rec derive x = function
  | Const _ -> Const 0
  | Sym y -> Const (if x = y then 1 else 0)
  | Sum (a, b) -> sum (derive x a) (derive x b)
  | Product (a, b) -> sum (product (derive x a) b) (product a (derive x b))
  | Power (t, n) -> product (product (Const n) (power t (n - 1))) (derive x t)
  | Sin t -> product (Cos t) (derive x t)
  | Cos t -> product (product (Const (-1)) (Sin t)) (derive x t)

let rec size = function
  | Const _ | Sym _ -> 1
  | Sum (a, b) | Product (a, b) -> 1 + size a + size b
  | Power (t, _) | Sin t | Cos t -> 1 + size t

let rec repeat n f x = if n = 0 then x else repeat (n - 1) f (f x)

let () =
  let x = Sym "x" and total = ref 0 in
  for n = 1 to 150 do
    let t = Product (Sin (Sum (Power (x, n + 8), Sym "y")), Cos (Product (x, Sin x))) in
    total := !total + size (repeat 7 (derive "x") t)
  done;
  Printf.printf "%d\n" !total
