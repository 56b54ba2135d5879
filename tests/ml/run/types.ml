type 'a tree = Leaf | Node of 'a * 'a forest
and 'a forest = Nil | Cons of 'a tree * 'a forest
let rec size = function Leaf -> 0 | Node (_, f) -> 1 + sizes f
and sizes = function Nil -> 0 | Cons (t, f) -> size t + sizes f
let () = print_int (size (Node ("a", Cons (Node ("b", Nil), Cons (Leaf, Nil)))))

type 'a rose = Rose of 'a * 'a rose list
let rec total (Rose (n, children)) = List.fold_left (fun sum child -> sum + total child) n children
let () = print_int (total (Rose (1, [ Rose (2, []); Rose (3, [ Rose (4, []) ]) ])))

type 'a cell = { value : 'a; mutable next : 'a link }
and 'b link = 'b cell option
let ring = { value = 1; next = None }
let () = ring.next <- Some { value = 2; next = Some ring }
let rec walk n c = match c.next with Some c when n > 0 -> walk (n - 1) c | _ -> c.value
let () = print_int (walk 5 ring)

type expr = Num of int | Sum of expr located * expr located
and 'a located = { it : 'a; line : int }
let rec eval = function Num n -> n | Sum (a, b) -> eval a.it + eval b.it + b.line
let () = print_int (eval (Sum ({ it = Num 1; line = 0 }, { it = Num 2; line = 4 })))
let relabel l = { l with it = "text" }
let () = print_string (relabel { it = 1; line = 2 }).it

type ('s, 'a) state = State of ('s -> 'a * 's)
let ( >>= ) (State m) f = State (fun s -> let a, s = m s in let (State n) = f a in n s)
let tick = State (fun s -> (s, s + 1))
let () = let (State run) = tick >>= fun a -> tick >>= fun b -> State (fun s -> (a + b, s)) in print_int (fst (run 10))

type 'a stream = More of 'a * (unit -> 'a stream)
let rec from n = More (n, fun () -> from (n + 1))
let rec nth (More (x, rest)) n = if n = 0 then x else nth (rest ()) (n - 1)
type 'a fix = Roll of ('a fix -> 'a)
let fix f = (fun (Roll x as r) -> x r) (Roll (fun (Roll x as r) -> f (fun v -> x r v)))
let () = print_int (nth (from 0) 7 + fix (fun self n -> if n = 0 then 1 else n * self (n - 1)) 5)

type name = string
type 'a pair = 'a * 'a
type 'a phantom = int
type hidden
type only = Only
let swap ((a, b) : 'x pair) : 'x pair = (b, a)
let greet (who : name) = "hello " ^ who
let recast (n : int) : only phantom = (n : hidden phantom)
let () = print_endline (greet (fst (swap ("a", "b")))); print_int (recast 1)

(* The same names in two types are told apart by what is known, or by the set of fields. *)
type flat = { x : int; y : int }
type solid = { x : int; y : int; z : int }
type first = A | B
type second = A | C
let across (p : flat) = p.x
let flat = { x = 1; y = 2 }
let is_a (v : first) = match v with A -> true | B -> false
let () = print_int (across flat + { x = 1; y = 2; z = 3 }.x); print_endline (string_of_bool (is_a A))
