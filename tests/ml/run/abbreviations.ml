(* A type that meets an abbreviation of itself takes its name, within one definition. *)
type name = string
type point = int * int
type env = (name * value) list
and value = Int of int | Clo of env * name * expr
and expr = Var of name | Lam of name * expr | App of expr * expr | Num of int
type 'a set = 'a list
type grid = int array array
type 'a parser = string -> ('a * string) option
let rec lookup x env = match env with [] -> failwith x | (y, v) :: r -> if x = y then v else lookup x r
let rec eval env e = match e with
  | Var x -> List.assoc x env | Num n -> Int n | Lam (x, b) -> Clo (env, x, b)
  | App (f, a) -> (match eval env f with Clo (e, x, b) -> eval ((x, eval env a) :: e) b | _ -> failwith "no")
let rec free = function Var x -> [x] | Lam (x, b) -> List.filter (fun y -> y <> x) (free b) | App (a, b) -> free a @ free b | Num _ -> []
let var x = Var x
let var2 x = print_string x; Var x
let var3 x = let v = Var x in print_string x; v
let add (a, b) = a + b
let norm (p : point) = add p
let use (x, y) = norm (x, y)
let use2 p = let (x, _) = p in x + norm p
let use3 p = add p + norm p
let origin : point = (0, 0)
let pts = [ (1, 2); origin ]
let pts2 = [ origin; (1, 2) ]
let mem x (s : 'a set) = List.mem x s
let ins x s = if List.length s > 0 && mem x s then s else x :: s
let get (g : grid) i = g.(i)
let cell g = g.(0).(0) + Array.length (get g 1)
let return x : 'a parser = fun s -> Some (x, s)
let bind (p : 'a parser) f : 'b parser = fun s -> match p s with None -> None | Some (x, r) -> f x r
let twice p = bind p (fun a -> bind p (fun b -> return (a, b)))
let rec many p s = match p s with None -> return [] s | Some _ -> bind p (fun x -> many p) s
let rec show = function Var x -> x | Lam (x, b) -> "\\" ^ x ^ show b | _ -> "?"
let rec show2 = function Num n -> string_of_int n | Var x -> x | _ -> "?"
let rec subst x v = function Var y when x = y -> v | Lam (y, b) -> Lam (y, subst x v b) | e -> e
let () = match eval [] (App (Lam ("x", var "x"), Num 7)) with Int n -> print_int (n + use3 origin) | Clo _ -> ()

(* An annotation keeps its spelling. *)
let annotated (x : string) = Var x
let both (p : int * int) = (p, norm p)
let result p : int * int = ignore (norm p); p
let inner x = ignore (x : string); Var x
let local x = let y : string = x in (Var y, y)
