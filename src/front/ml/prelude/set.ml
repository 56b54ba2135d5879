(* AVL trees whose siblings differ in height by two at most. They take the shapes that OCaml's do, since
   `=`, `compare` and `Hashtbl.hash` see them. *)
module type OrderedType = sig
  type t
  val compare : t -> t -> int
end
module type S = sig
  type elt
  type t
  val empty : t
  val is_empty : t -> bool
  val mem : elt -> t -> bool
  val add : elt -> t -> t
  val singleton : elt -> t
  val remove : elt -> t -> t
  val union : t -> t -> t
  val inter : t -> t -> t
  val disjoint : t -> t -> bool
  val diff : t -> t -> t
  val compare : t -> t -> int
  val equal : t -> t -> bool
  val subset : t -> t -> bool
  val iter : (elt -> unit) -> t -> unit
  val map : (elt -> elt) -> t -> t
  val fold : (elt -> 'a -> 'a) -> t -> 'a -> 'a
  val for_all : (elt -> bool) -> t -> bool
  val exists : (elt -> bool) -> t -> bool
  val filter : (elt -> bool) -> t -> t
  val filter_map : (elt -> elt option) -> t -> t
  val partition : (elt -> bool) -> t -> t * t
  val cardinal : t -> int
  val elements : t -> elt list
  val min_elt : t -> elt
  val min_elt_opt : t -> elt option
  val max_elt : t -> elt
  val max_elt_opt : t -> elt option
  val choose : t -> elt
  val choose_opt : t -> elt option
  val split : elt -> t -> t * bool * t
  val find : elt -> t -> elt
  val find_opt : elt -> t -> elt option
  val find_first : (elt -> bool) -> t -> elt
  val find_first_opt : (elt -> bool) -> t -> elt option
  val find_last : (elt -> bool) -> t -> elt
  val find_last_opt : (elt -> bool) -> t -> elt option
  val of_list : elt list -> t
  val to_seq_from : elt -> t -> elt Seq.t
  val to_seq : t -> elt Seq.t
  val to_rev_seq : t -> elt Seq.t
  val add_seq : elt Seq.t -> t -> t
  val of_seq : elt Seq.t -> t
end

module Make (Ord : OrderedType) : S with type elt = Ord.t = struct
  type elt = Ord.t
  type t = Tip | Fork of t * elt * t * int

  let height = function Tip -> 0 | Fork (_, _, _, h) -> h
  let fork low x high = Fork (low, x, high, 1 + max (height low) (height high))
  let empty = Tip
  let is_empty = function Tip -> true | Fork _ -> false
  let singleton x = Fork (Tip, x, Tip, 1)

  let rotate low x high lean =
    match low, high with
    | Fork (a, y, b, _), _ when lean > 0 -> (
        match b with
        | Fork (b1, z, b2, h) when h > height a -> fork (fork a y b1) z (fork b2 x high)
        | _ -> fork a y (fork b x high))
    | _, Fork (Fork (a1, z, a2, h), y, b, _) when h > height b -> fork (fork low x a1) z (fork a2 y b)
    | _, Fork (a, y, b, _) -> fork (fork low x a) y b
    | _, Tip -> fork low x high
  let balance low x high =
    let left = height low and right = height high in
    if left > right + 2 || right > left + 2 then rotate low x high (left - right) else Fork (low, x, high, 1 + max left right)

  (* As `fork`, for trees of any heights. *)
  let rec link low x high =
    match low, high with
    | Tip, Fork (a, y, b, _) -> balance (link Tip x a) y b
    | Fork (a, y, b, _), Tip -> balance a y (link b x Tip)
    | Fork (a, y, b, h), _ when h > height high + 2 -> balance a y (link b x high)
    | _, Fork (a, y, b, h) when h > height low + 2 -> balance (link low x a) y b
    | _ -> fork low x high

  let rec min_elt = function Tip -> raise Not_found | Fork (Tip, x, _, _) -> x | Fork (low, _, _, _) -> min_elt low
  let rec max_elt = function Tip -> raise Not_found | Fork (_, x, Tip, _) -> x | Fork (_, _, high, _) -> max_elt high
  let min_elt_opt s = if is_empty s then None else Some (min_elt s)
  let max_elt_opt s = if is_empty s then None else Some (max_elt s)
  let choose s = min_elt s
  let choose_opt s = min_elt_opt s
  let rec behead = function Tip -> Tip | Fork (Tip, _, high, _) -> high | Fork (low, x, high, _) -> balance (behead low) x high
  let glue join low high = if is_empty low then high else if is_empty high then low else join low (min_elt high) (behead high)
  let link_if kept low x high = if kept then link low x high else glue link low high

  (* The subtree that has `x` at its root. *)
  let rec locate x s =
    match s with
    | Tip -> Tip
    | Fork (low, y, high, _) -> let c = Ord.compare x y in if c = 0 then s else locate x (if c < 0 then low else high)
  let mem x s = not (is_empty (locate x s))
  let find_opt x s = match locate x s with Tip -> None | Fork (_, y, _, _) -> Some y
  let find x s = match locate x s with Tip -> raise Not_found | Fork (_, y, _, _) -> y
  let rec boundary first test best = function
    | Tip -> best
    | Fork (low, x, high, _) ->
        let passes = test x in
        boundary first test (if passes then Some x else best) (if passes = first then low else high)
  let find_first_opt test s = boundary true test None s
  let find_last_opt test s = boundary false test None s
  let find_first test s = _found (find_first_opt test s)
  let find_last test s = _found (find_last_opt test s)

  (* `Tip` if `x` is there already. *)
  let rec grow x = function
    | Tip -> singleton x
    | Fork (low, y, high, _) ->
        let c = Ord.compare x y in
        if c = 0 then Tip
        else if c < 0 then match grow x low with Tip -> Tip | low -> balance low y high
        else match grow x high with Tip -> Tip | high -> balance low y high
  let add x s = match grow x s with Tip -> s | grown -> grown
  let remove x s =
    let found = ref false in
    let rec from = function
      | Tip -> Tip
      | Fork (low, y, high, _) ->
          let c = Ord.compare x y in
          if c = 0 then (found := true; glue balance low high)
          else if c < 0 then balance (from low) y high
          else balance low y (from high) in
    let rest = from s in
    if !found then rest else s

  let rec split x = function
    | Tip -> (Tip, false, Tip)
    | Fork (low, y, high, _) ->
        let c = Ord.compare x y in
        if c = 0 then (low, true, high)
        else if c < 0 then let below, found, above = split x low in (below, found, link above y high)
        else let below, found, above = split x high in (link low y below, found, above)
  let rec union a b =
    match a, b with
    | Tip, s | s, Tip -> s
    | _, Fork (_, y, _, 1) -> add y a
    | Fork (_, x, _, 1), _ -> add x b
    | Fork (low, x, high, h), _ when h >= height b ->
        let below, _, above = split x b in
        link (union low below) x (union high above)
    | _, Fork (low, y, high, _) ->
        let below, _, above = split y a in
        link (union below low) y (union above high)

  (* The elements of `a` that are in `b`, or else those that are not. *)
  let rec select shared a b =
    match a, b with
    | Tip, _ -> Tip
    | _, Tip -> if shared then Tip else a
    | Fork (low, x, high, _), _ ->
        let below, found, above = split x b in
        link_if (found = shared) (select shared low below) x (select shared high above)
  let inter a b = select true a b
  let diff a b = select false a b
  let rec disjoint a b =
    match a, b with
    | Tip, _ | _, Tip -> true
    | Fork (low, x, high, _), _ ->
        let below, found, above = split x b in
        (not found) && disjoint low below && disjoint high above

  let rec iter (f : elt -> unit) = function Tip -> () | Fork (low, x, high, _) -> iter f low; f x; iter f high
  let rec fold f s total = match s with Tip -> total | Fork (low, x, high, _) -> fold f high (f x (fold f low total))
  let rec exists test = function Tip -> false | Fork (low, x, high, _) -> test x || exists test low || exists test high
  let for_all test s = not (exists (fun x -> not (test x)) s)
  let subset a b = for_all (fun x -> mem x b) a
  let rec cardinal = function Tip -> 0 | Fork (low, _, high, _) -> cardinal low + 1 + cardinal high
  let rec onto rest = function Tip -> rest | Fork (low, x, high, _) -> onto (x :: onto rest high) low
  let elements s = onto [] s

  (* A subtree that loses nothing is kept as it is. *)
  let filter test s =
    let dropped = ref 0 in
    let rec sift s =
      match s with
      | Tip -> Tip
      | Fork (low, x, high, _) ->
          let before = !dropped in
          let low = sift low in
          let kept = test x in
          let high = sift high in
          if not kept then incr dropped;
          if !dropped = before then s else link_if kept low x high in
    sift s
  let rec partition test = function
    | Tip -> (Tip, Tip)
    | Fork (low, x, high, _) ->
        let good_low, bad_low = partition test low in
        let good = test x in
        let good_high, bad_high = partition test high in
        (link_if good good_low x good_high, link_if (not good) bad_low x bad_high)

  (* As `link`, for elements in any order. *)
  let mingle low x high =
    if (is_empty low || Ord.compare (max_elt low) x < 0) && (is_empty high || Ord.compare x (min_elt high) < 0) then link low x high
    else union low (add x high)
  let filter_map f s =
    let moved = ref 0 in
    let rec over = function
      | Tip -> Tip
      | Fork (low, x, high, h) -> (
          let before = !moved in
          let low = over low in
          let image = f x in
          let high = over high in
          match image with
          | Some y when !moved = before && Ord.compare x y = 0 -> Fork (low, y, high, h)
          | Some y -> incr moved; mingle low y high
          | None -> incr moved; glue mingle low high) in
    over s
  let map f s = filter_map (fun x -> Some (f x)) s

  let rec upward s (rest : elt Seq.t) () =
    match s with Tip -> rest () | Fork (low, x, high, _) -> upward low (Seq.cons x (upward high rest)) ()
  let rec downward s (rest : elt Seq.t) () =
    match s with Tip -> rest () | Fork (low, x, high, _) -> downward high (Seq.cons x (downward low rest)) ()
  let to_seq s = upward s Seq.empty
  let to_rev_seq s = downward s Seq.empty
  let to_seq_from least s =
    let rec down rest = function
      | Tip -> rest
      | Fork (low, x, high, _) ->
          let c = Ord.compare x least in
          if c < 0 then down rest high else down (Seq.cons x (upward high rest)) (if c = 0 then Tip else low) in
    down Seq.empty s
  let compare a b = Seq._compare Ord.compare (to_seq a) (to_seq b)
  let equal a b = compare a b = 0
  let add_seq items s = Seq.fold_left (fun s x -> add x s) s items
  let of_seq items = add_seq items Tip
  let of_list items =
    if List.compare_length_with items 5 <= 0 then List.fold_left (fun s x -> add x s) Tip items
    else
      let sorted = Array.of_list (List.sort_uniq Ord.compare items) in
      let rec range start n =
        if n = 0 then Tip else fork (range start (n / 2)) sorted.(start + (n / 2)) (range (start + (n / 2) + 1) ((n - 1) / 2)) in
      range 0 (Array.length sorted)
end
