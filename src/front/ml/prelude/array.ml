type 'a t = 'a array

external length : 'a array -> int = "array_length"
external get : 'a array -> int -> 'a = "array_get"
external set : 'a array -> int -> 'a -> unit = "array_set"
external unsafe_get : 'a array -> int -> 'a = "array_get"
external unsafe_set : 'a array -> int -> 'a -> unit = "array_set"
external make : int -> 'a -> 'a array = "array_make"
external create : int -> 'a -> 'a array = "array_make"
let create_float n = make n 0.
let make_float n = make n 0.
let init n f =
  if n <= 0 then if n = 0 then [||] else invalid_arg "Array.init"
  else
    let made = make n (f 0) in
    for i = 1 to n - 1 do made.(i) <- f i done;
    made
let make_matrix rows columns x = if rows < 0 then invalid_arg "Array.make" else init rows (fun _ -> make columns x)
let create_matrix rows columns x = make_matrix rows columns x

let _check name a start n = _check_range name (length a) start n
let sub a start n =
  _check "Array.sub" a start n;
  if n = 0 then [||]
  else
    let made = make n a.(start) in
    for i = 1 to n - 1 do made.(i) <- a.(start + i) done;
    made
let copy a = sub a 0 (length a)
let fill a start n x = _check "Array.fill" a start n; for i = start to start + n - 1 do a.(i) <- x done
let blit source from target start n =
  _check "Array.blit" source from n;
  _check "Array.blit" target start n;
  if start <= from then for i = 0 to n - 1 do target.(start + i) <- source.(from + i) done
  else for i = n - 1 downto 0 do target.(start + i) <- source.(from + i) done
let concat arrays =
  match List.find_opt (fun a -> length a > 0) arrays with
  | None -> [||]
  | Some some ->
      let made = make (List.fold_left (fun n a -> n + length a) 0 arrays) some.(0) in
      ignore (List.fold_left (fun at a -> blit a 0 made at (length a); at + length a) 0 arrays);
      made
let append a b = concat [ a; b ]

let iter (f : _ -> unit) a = for i = 0 to length a - 1 do f a.(i) done
let iteri (f : _ -> _ -> unit) a = for i = 0 to length a - 1 do f i a.(i) done
let map f a = init (length a) (fun i -> f a.(i))
let mapi f a = init (length a) (fun i -> f i a.(i))
let fold_left f first a =
  let rec from i total = if i < length a then from (i + 1) (f total a.(i)) else total in
  from 0 first
let fold_right f a last =
  let rec below i total = if i > 0 then below (i - 1) (f a.(i - 1) total) else total in
  below (length a) last
let fold_left_map f first a =
  let total = ref first in
  let made = map (fun x -> let next, y = f !total x in total := next; y) a in
  (!total, made)
let to_list a = fold_right (fun x items -> x :: items) a []
let of_list items =
  match items with
  | [] -> [||]
  | some :: _ ->
      let made = make (List.length items) some in
      List.iteri (fun i x -> made.(i) <- x) items;
      made
let to_seq a = Seq._indexed (fun () -> length a) (fun i -> a.(i))
let to_seqi a = Seq._indexed (fun () -> length a) (fun i -> (i, a.(i)))
let of_seq items = of_list (List.of_seq items)

(* The first index below `n` that passes `test`, or else `n`. *)
let _first n test =
  let rec from i = if i < n && not (test i) then from (i + 1) else i in
  from 0
let exists test a = _first (length a) (fun i -> test a.(i)) < length a
let for_all test a = not (exists (fun x -> not (test x)) a)
let mem sought a = exists (fun x -> _equal x sought) a
let memq sought a = exists (fun x -> x == sought) a
let find_map f a =
  let rec from i = if i = length a then None else match f a.(i) with None -> from (i + 1) | found -> found in
  from 0
let find_opt test a = find_map (fun x -> if test x then Some x else None) a

let _both name a b = if length a = length b then length a else invalid_arg name
let iter2 (f : _ -> _ -> unit) a b = for i = 0 to _both "Array.iter2: arrays must have the same length" a b - 1 do f a.(i) b.(i) done
let map2 f a b = init (_both "Array.map2: arrays must have the same length" a b) (fun i -> f a.(i) b.(i))
let exists2 test a b = _first (_both "Array.exists2" a b) (fun i -> test a.(i) b.(i)) < length a
let for_all2 test a b = _first (_both "Array.for_all2" a b) (fun i -> not (test a.(i) b.(i))) = length a
let combine a b = init (_both "Array.combine" a b) (fun i -> (a.(i), b.(i)))
let split a = (map fst a, map snd a)

(* A bottom-up heap sort with three children a node. It is not stable, and it leaves equal elements
   where OCaml's does. *)
let sort order a =
  let larger i j = if order a.(i) a.(j) < 0 then j else i in
  let largest_child size node =
    let left = (3 * node) + 1 in
    if left + 2 < size then larger (larger left (left + 1)) (left + 2)
    else if left + 1 < size then larger left (left + 1)
    else left in
  let rec sink hole x =
    let child = largest_child (length a) hole in
    if child < length a && order a.(child) x > 0 then (a.(hole) <- a.(child); sink child x) else a.(hole) <- x in
  let rec deepen size hole =
    let child = largest_child size hole in
    if child < size then (a.(hole) <- a.(child); deepen size child) else hole in
  let rec lift hole x =
    let parent = (hole - 1) / 3 in
    if hole > 0 && order a.(parent) x < 0 then (a.(hole) <- a.(parent); lift parent x) else a.(hole) <- x in
  for node = ((length a + 1) / 3) - 1 downto 0 do sink node a.(node) done;
  for last = length a - 1 downto 1 do
    let x = a.(last) in
    a.(last) <- a.(0);
    lift (deepen last 0) x
  done

(* A merge sort that calls `order` on the same pairs as OCaml's. *)
let stable_sort order a =
  let spare = sub a 0 (length a / 2) in
  let rec insert start hole x =
    if hole > start && order a.(hole - 1) x > 0 then (a.(hole) <- a.(hole - 1); insert start (hole - 1) x)
    else a.(hole) <- x in
  let rec merge i half j stop hole =
    if i = half then ()
    else if j < stop && order spare.(i) a.(j) > 0 then (a.(hole) <- a.(j); merge i half (j + 1) stop (hole + 1))
    else (a.(hole) <- spare.(i); merge (i + 1) half j stop (hole + 1)) in
  let rec range start n =
    if n <= 5 then for i = start + 1 to start + n - 1 do insert start i a.(i) done
    else begin
      let half = n / 2 in
      range (start + half) (n - half);
      range start half;
      blit a start spare 0 half;
      merge 0 half (start + half) (start + n) start
    end in
  range 0 (length a)
let fast_sort order a = stable_sort order a
