let id x = x
let compose f g x = f (g x)
let () = let pair x = (x, x) in print_int (fst (pair (id 1))); print_string (snd (pair (id "a")))
let first, second = ((fun (a, _) -> a), fun (_, b) -> b)
let () = print_int (first (1, "a")); print_string (first ("b", 2)); print_int (second ((), 3))

(* `loose` has a type variable that `tight` lacks. *)
let rec tight n = if n = 0 then 0 else loose [] (n - 1)
and loose items n = List.length items + tight n
let () = print_int (loose [ 'a' ] 3 + loose [ 1.; 2. ] 0)

let rec limit = 3 and upto n = if n >= limit then [] else n :: upto (n + 1)
let empty = []
let () = print_int (List.length (1 :: empty) + List.length ("a" :: empty) + List.length (upto 0))

(* The relaxed value restriction generalises these, and each must seem to run once. *)
let reversed = List.rev []
let () = print_int (List.length (1 :: reversed) + List.length ("a" :: reversed))
let noisy = print_string "once"; List.rev []
let () = print_int (List.length (1 :: noisy) + List.length (2 :: noisy))
let unused = print_string "also"; None
let make () = print_string "made"; []
let within x = let items = make () in (x :: items, x :: items)
let () = ignore (within 1, within "a")

let cache = ref []
let () = cache := [ 1 ]
let never = ref None
let mapper = List.map id
let named (x : 'b) (y : 'b) z = (x, y, z)
let shadowed = 1
let shadowed = string_of_int shadowed
exception Odd of int * string
let refuse n = raise (Odd (n, "odd"))
let ( <+> ) f g x = f x + g x
let a_function_with_a_long_type (a : int list) (b : string array) (c : (int * float) list) f g h =
  (f a b, g b c, h (c, a), fun x y -> (x, y, [ (a, b, c) ]))
let () = print_newline ()
