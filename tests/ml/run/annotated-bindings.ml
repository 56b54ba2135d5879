(* A name with an annotation is as polymorphic as one without. *)
let same : 'a -> 'a = fun x -> x
let rec count : 'a list -> int = function [] -> 0 | _ :: rest -> 1 + count rest
let (twice : ('a -> 'a) -> 'a -> 'a), (nothing : 'b list) = ((fun f x -> f (f x)), [])
let (first : 'a * 'b -> 'a) as left = fun (x, _) -> x
let wrap : _ -> _ list = fun x -> [ x ]

(* The annotation and the value name their variables in different orders. *)
type ('a, 'b) flipped = 'b -> 'a list
let drop : ('a, 'b) flipped = fun _ -> []
let unflipped : 'x -> 'y list = drop

let () =
  let local : _ -> _ option = fun x -> Some x in
  Printf.printf "%d %s %d %d\n" (same 1) (same "a") (count [ 1; 2 ]) (count [ "a" ]);
  Printf.printf "%d %s %d\n" (twice succ 0) (twice (( ^ ) "b") "") (count (1 :: nothing) + count ("a" :: nothing));
  Printf.printf "%d %s %c\n" (first (1, "a")) (first ("a", 1)) (left ('c', ()));
  Printf.printf "%d\n" (count (wrap 1) + count (wrap "a") + count (1 :: unflipped "a") + count ("a" :: unflipped 1));
  Printf.printf "%b\n" (local 1 = Some 1 && local "a" <> None)
