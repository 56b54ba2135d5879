type 'a t = unit -> 'a node
and 'a node = Nil | Cons of 'a * 'a t

let empty : _ t = fun () -> Nil
let cons x rest : _ t = fun () -> Cons (x, rest)
let return x = cons x empty
let rec unfold step state : _ t =
 fun () -> match step state with Some (x, later) -> Cons (x, unfold step later) | None -> Nil
let rec append (front : 'a t) (back : 'a t) : 'a t =
 fun () -> match front () with Cons (x, rest) -> Cons (x, append rest back) | Nil -> back ()
let rec filter_map f (items : _ t) : _ t =
 fun () ->
  match items () with
  | Cons (x, rest) -> ( match f x with Some y -> Cons (y, filter_map f rest) | None -> filter_map f rest ())
  | Nil -> Nil
let map f items = filter_map (fun x -> Some (f x)) items
let filter test items = filter_map (fun x -> if test x then Some x else None) items
let rec concat (groups : 'a t t) : 'a t =
 fun () -> match groups () with Cons (group, rest) -> append group (concat rest) () | Nil -> Nil
let flat_map f items = concat (map f items)
let concat_map f items = flat_map f items
let rec fold_left f total (items : _ t) =
  match items () with Cons (x, rest) -> fold_left f (f total x) rest | Nil -> total
let iter f items = fold_left (fun () x -> f x) () items

(* The values of `get` at each index below `length ()`. *)
let _indexed length get = unfold (fun i -> if i < length () then Some (get i, i + 1) else None) 0
let rec _compare order (xs : _ t) (ys : _ t) =
  match xs (), ys () with
  | Cons (x, xs), Cons (y, ys) -> ( match order x y with 0 -> _compare order xs ys | c -> c)
  | Nil, Nil -> 0
  | Nil, _ -> -1
  | _, Nil -> 1
