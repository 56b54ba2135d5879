type 'a t = 'a list = | [] | (::) of 'a * 'a list

let rec _count n = function [] -> n | _ :: rest -> _count (n + 1) rest
let length items = _count 0 items
let cons x items = x :: items
let hd = function x :: _ -> x | [] -> failwith "hd"
let tl = function _ :: rest -> rest | [] -> failwith "tl"
let rec _drop n = function _ :: rest when n > 0 -> _drop (n - 1) rest | items -> items
let _from items n = if n < 0 then invalid_arg "List.nth" else _drop n items
let nth items n = match _from items n with x :: _ -> x | [] -> failwith "nth"
let nth_opt items n = match _from items n with x :: _ -> Some x | [] -> None
let rec rev_append items onto = match items with [] -> onto | x :: rest -> rev_append rest (x :: onto)
let rev items = rev_append items []
let append front back = front @ back
let rec concat = function [] -> [] | items :: rest -> items @ concat rest
let flatten lists = concat lists
let init n f =
  let rec from i made = if i < n then from (i + 1) (f i :: made) else rev made in
  if n < 0 then invalid_arg "List.init" else from 0 []

let rec iter (f : _ -> unit) = function [] -> () | x :: rest -> f x; iter f rest
let iteri (f : _ -> _ -> unit) items =
  let rec from i = function [] -> () | x :: rest -> f i x; from (i + 1) rest in
  from 0 items
let rec map f = function [] -> [] | x :: rest -> let y = f x in y :: map f rest
let mapi f items =
  let rec from i = function [] -> [] | x :: rest -> let y = f i x in y :: from (i + 1) rest in
  from 0 items
let rec fold_left f total = function [] -> total | x :: rest -> fold_left f (f total x) rest
let rec fold_right f items last = match items with [] -> last | x :: rest -> f x (fold_right f rest last)
let rev_map f items = fold_left (fun made x -> f x :: made) [] items
let concat_map f items = rev (fold_left (fun made x -> rev_append (f x) made) [] items)
let filter_map f items = rev (fold_left (fun made x -> match f x with Some y -> y :: made | None -> made) [] items)
let fold_left_map f total items =
  let total, made = fold_left (fun (total, made) x -> let total, y = f total x in (total, y :: made)) (total, []) items in
  (total, rev made)

(* The functions on two lists fail only when they come to the end of the shorter. *)
let _ended name xs ys result = match xs, ys with [], [] -> result | _ -> invalid_arg name
let rec _fold2 name f total xs ys =
  match xs, ys with
  | x :: xs, y :: ys -> _fold2 name f (f total x y) xs ys
  | _ -> _ended name xs ys total
let fold_left2 f total xs ys = _fold2 "List.fold_left2" f total xs ys
let iter2 f xs ys = _fold2 "List.iter2" (fun () x y -> f x y) () xs ys
let rev_map2 f xs ys = _fold2 "List.rev_map2" (fun made x y -> f x y :: made) [] xs ys
let map2 f xs ys = rev (_fold2 "List.map2" (fun made x y -> f x y :: made) [] xs ys)
let combine xs ys = rev (_fold2 "List.combine" (fun made x y -> (x, y) :: made) [] xs ys)
let rec fold_right2 f xs ys last =
  match xs, ys with
  | x :: xs, y :: ys -> f x y (fold_right2 f xs ys last)
  | _ -> _ended "List.fold_right2" xs ys last
let rec for_all2 test xs ys =
  match xs, ys with x :: xs, y :: ys -> test x y && for_all2 test xs ys | _ -> _ended "List.for_all2" xs ys true
let rec exists2 test xs ys =
  match xs, ys with x :: xs, y :: ys -> test x y || exists2 test xs ys | _ -> _ended "List.exists2" xs ys false
let split pairs = (map fst pairs, map snd pairs)

let rec for_all test = function x :: rest -> test x && for_all test rest | [] -> true
let rec exists test = function x :: rest -> test x || exists test rest | [] -> false
let rec mem sought = function x :: rest -> _equal x sought || mem sought rest | [] -> false
let memq sought items = exists (fun x -> x == sought) items
let rec find_map f = function [] -> None | x :: rest -> ( match f x with None -> find_map f rest | found -> found)
let rec find_opt test = function x :: _ when test x -> Some x | _ :: rest -> find_opt test rest | [] -> None
let rec find test = function x :: _ when test x -> x | _ :: rest -> find test rest | [] -> raise Not_found
let filter test items =
  let rec sift kept = function [] -> rev kept | x :: rest -> sift (if test x then x :: kept else kept) rest in
  sift [] items
let find_all test items = filter test items
let filteri test items =
  let rec from i kept = function [] -> rev kept | x :: rest -> from (i + 1) (if test i x then x :: kept else kept) rest in
  from 0 [] items
let partition test items =
  let rec sift good bad = function
    | x :: rest when test x -> sift (x :: good) bad rest
    | x :: rest -> sift good (x :: bad) rest
    | [] -> (rev good, rev bad) in
  sift [] [] items

let partition_map f items =
  let sort (lefts, rights) x = match f x with Either.Left y -> (y :: lefts, rights) | Either.Right y -> (lefts, y :: rights) in
  let lefts, rights = fold_left sort ([], []) items in
  (rev lefts, rev rights)
let to_seq items = Seq.unfold (function x :: rest -> Some (x, rest) | [] -> None) items
let of_seq items = rev (Seq.fold_left (fun made x -> x :: made) [] items)

let rec _from_key key = function (k, _) :: rest when not (_equal k key) -> _from_key key rest | pairs -> pairs
let assoc key pairs = match _from_key key pairs with (_, value) :: _ -> value | [] -> raise Not_found
let assoc_opt key pairs = match _from_key key pairs with (_, value) :: _ -> Some value | [] -> None
let mem_assoc key pairs = match _from_key key pairs with [] -> false | _ -> true
let rec _remove test = function [] -> [] | x :: rest -> if test x then rest else x :: _remove test rest
let remove_assoc key pairs = _remove (fun (k, _) -> _equal k key) pairs
let assq key pairs = snd (find (fun (k, _) -> k == key) pairs)
let assq_opt key pairs = find_map (fun (k, value) -> if k == key then Some value else None) pairs
let mem_assq key pairs = exists (fun (k, _) -> k == key) pairs
let remove_assq key pairs = _remove (fun (k, _) -> k == key) pairs

let rec merge order xs ys =
  match xs, ys with
  | x :: xt, y :: yt -> if order x y > 0 then y :: merge order xs yt else x :: merge order xt ys
  | [], rest | rest, [] -> rest

(* Merges two lists that rise, or else fall, and reverses the result. *)
let rec _join unique rising order xs ys made =
  match xs, ys with
  | x :: xt, y :: yt ->
      let c = order x y in
      if c = 0 && unique then _join unique rising order xt yt (x :: made)
      else if if rising then c <= 0 else c > 0 then _join unique rising order xt ys (x :: made)
      else _join unique rising order xs yt (y :: made)
  | [], rest | rest, [] -> rev_append rest made

(* A merge sort that calls `order` on the same pairs as OCaml's, and keeps the same duplicates. *)
let _sort unique order items =
  let sign rising x y =
    let c = order x y in
    if c = 0 && unique then 0 else if if rising then c <= 0 else c > 0 then -1 else 1 in
  let two rising x y after = match sign rising x y with 0 -> x :: after | -1 -> x :: y :: after | _ -> y :: x :: after in
  let rec first n rising items =
    match items with
    | x :: y :: rest when n = 2 -> (two rising x y [], rest)
    | x :: y :: z :: rest when n = 3 ->
        let c = sign rising x y in
        let low = if c < 0 then x else y and high = if c < 0 then y else x in
        if c = 0 then (two rising y z [], rest)
        else
          let c = sign rising high z in
          ((if c = 0 then [ low; high ] else if c < 0 then [ low; high; z ] else two rising low z [ high ]), rest)
    | _ ->
        let xs, items = first (n / 2) (not rising) items in
        let ys, items = first (n - (n / 2)) (not rising) items in
        (_join unique (not rising) order xs ys [], items) in
  match items with [] | [ _ ] -> items | _ -> fst (first (length items) true items)
let sort order items = _sort false order items
let stable_sort order items = sort order items
let fast_sort order items = sort order items
let sort_uniq order items = _sort true order items

let rec compare_lengths xs ys =
  match xs, ys with _ :: xs, _ :: ys -> compare_lengths xs ys | [], [] -> 0 | [], _ -> -1 | _ -> 1
let rec compare_length_with items n =
  match items with _ :: rest when n > 0 -> compare_length_with rest (n - 1) | _ :: _ -> 1 | [] -> compare 0 n
let rec equal (same : 'a -> 'a -> _) xs ys =
  match xs, ys with x :: xs, y :: ys -> same x y && equal same xs ys | [], [] -> true | _ -> false
let rec compare (order : 'a -> 'a -> _) xs ys =
  match xs, ys with
  | x :: xs, y :: ys -> ( match order x y with 0 -> compare order xs ys | c -> c)
  | _ -> compare_lengths xs ys
