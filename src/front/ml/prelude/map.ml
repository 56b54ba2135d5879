(* The trees of `Set`, with a value beside each key. A set of pairs would cost a load at each comparison. *)
module type OrderedType = Set.OrderedType
module type S = sig
  type key
  type +'a t
  val empty : 'a t
  val is_empty : 'a t -> bool
  val mem : key -> 'a t -> bool
  val add : key -> 'a -> 'a t -> 'a t
  val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
  val singleton : key -> 'a -> 'a t
  val remove : key -> 'a t -> 'a t
  val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
  val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
  val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
  val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
  val for_all : (key -> 'a -> bool) -> 'a t -> bool
  val exists : (key -> 'a -> bool) -> 'a t -> bool
  val filter : (key -> 'a -> bool) -> 'a t -> 'a t
  val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t
  val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t
  val cardinal : 'a t -> int
  val bindings : 'a t -> (key * 'a) list
  val min_binding : 'a t -> key * 'a
  val min_binding_opt : 'a t -> (key * 'a) option
  val max_binding : 'a t -> key * 'a
  val max_binding_opt : 'a t -> (key * 'a) option
  val choose : 'a t -> key * 'a
  val choose_opt : 'a t -> (key * 'a) option
  val split : key -> 'a t -> 'a t * 'a option * 'a t
  val find : key -> 'a t -> 'a
  val find_opt : key -> 'a t -> 'a option
  val find_first : (key -> bool) -> 'a t -> key * 'a
  val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val find_last : (key -> bool) -> 'a t -> key * 'a
  val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val map : ('a -> 'b) -> 'a t -> 'b t
  val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_rev_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_from : key -> 'a t -> (key * 'a) Seq.t
  val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module Make (Ord : OrderedType) : S with type key = Ord.t = struct
  type key = Ord.t
  type 'a t = Tip | Fork of 'a t * key * 'a * 'a t * int

  let height = function Tip -> 0 | Fork (_, _, _, _, h) -> h
  let fork low k v high = Fork (low, k, v, high, 1 + max (height low) (height high))
  let empty = Tip
  let is_empty = function Tip -> true | Fork _ -> false
  let singleton k v = Fork (Tip, k, v, Tip, 1)

  let rotate low k v high lean =
    match low, high with
    | Fork (a, j, w, b, _), _ when lean > 0 -> (
        match b with
        | Fork (b1, i, u, b2, h) when h > height a -> fork (fork a j w b1) i u (fork b2 k v high)
        | _ -> fork a j w (fork b k v high))
    | _, Fork (Fork (a1, i, u, a2, h), j, w, b, _) when h > height b -> fork (fork low k v a1) i u (fork a2 j w b)
    | _, Fork (a, j, w, b, _) -> fork (fork low k v a) j w b
    | _, Tip -> fork low k v high
  let balance low k v high =
    let left = height low and right = height high in
    if left > right + 2 || right > left + 2 then rotate low k v high (left - right) else Fork (low, k, v, high, 1 + max left right)

  (* As `fork`, for trees of any heights. *)
  let rec link low k v high =
    match low, high with
    | Tip, Fork (a, j, w, b, _) -> balance (link Tip k v a) j w b
    | Fork (a, j, w, b, _), Tip -> balance a j w (link b k v Tip)
    | Fork (a, j, w, b, h), _ when h > height high + 2 -> balance a j w (link b k v high)
    | _, Fork (a, j, w, b, h) when h > height low + 2 -> balance (link low k v a) j w b
    | _ -> fork low k v high

  let rec min_binding = function Tip -> raise Not_found | Fork (Tip, k, v, _, _) -> (k, v) | Fork (low, _, _, _, _) -> min_binding low
  let rec max_binding = function Tip -> raise Not_found | Fork (_, k, v, Tip, _) -> (k, v) | Fork (_, _, _, high, _) -> max_binding high
  let min_binding_opt m = if is_empty m then None else Some (min_binding m)
  let max_binding_opt m = if is_empty m then None else Some (max_binding m)
  let choose m = min_binding m
  let choose_opt m = min_binding_opt m
  let rec behead = function Tip -> Tip | Fork (Tip, _, _, high, _) -> high | Fork (low, k, v, high, _) -> balance (behead low) k v high
  let glue join low high =
    if is_empty low then high else if is_empty high then low else let k, v = min_binding high in join low k v (behead high)
  let link_if low k value high = match value with Some v -> link low k v high | None -> glue link low high

  (* The subtree that has `k` at its root. *)
  let rec locate k m =
    match m with
    | Tip -> Tip
    | Fork (low, j, _, high, _) -> let c = Ord.compare k j in if c = 0 then m else locate k (if c < 0 then low else high)
  let mem k m = not (is_empty (locate k m))
  let find_opt k m = match locate k m with Tip -> None | Fork (_, _, v, _, _) -> Some v
  let find k m = match locate k m with Tip -> raise Not_found | Fork (_, _, v, _, _) -> v
  let rec boundary first test best = function
    | Tip -> best
    | Fork (low, k, v, high, _) ->
        let passes = test k in
        boundary first test (if passes then Some (k, v) else best) (if passes = first then low else high)
  let find_first_opt test m = boundary true test None m
  let find_last_opt test m = boundary false test None m
  let find_first test m = _found (find_first_opt test m)
  let find_last test m = _found (find_last_opt test m)

  let rec add k v = function
    | Tip -> singleton k v
    | Fork (low, j, w, high, h) ->
        let c = Ord.compare k j in
        if c = 0 then Fork (low, k, v, high, h) else if c < 0 then balance (add k v low) j w high else balance low j w (add k v high)
  let update k f m =
    let changed = ref true in
    let rec within = function
      | Tip -> ( match f None with Some v -> singleton k v | None -> changed := false; Tip)
      | Fork (low, j, w, high, h) ->
          let c = Ord.compare k j in
          if c = 0 then match f (Some w) with Some v -> Fork (low, k, v, high, h) | None -> glue balance low high
          else if c < 0 then balance (within low) j w high
          else balance low j w (within high) in
    let updated = within m in
    if !changed then updated else m
  let remove k m = update k (fun _ -> None) m

  let rec split k = function
    | Tip -> (Tip, None, Tip)
    | Fork (low, j, w, high, _) ->
        let c = Ord.compare k j in
        if c = 0 then (low, Some w, high)
        else if c < 0 then let below, found, above = split k low in (below, found, link above j w high)
        else let below, found, above = split k high in (link low j w below, found, above)

  (* As in OCaml, `f` meets the keys from the greatest down. *)
  let rec merge f a b =
    match a, b with
    | Fork (low, k, v, high, h), _ when h >= height b ->
        let below, other, above = split k b in
        link_if (merge f low below) k (f k (Some v) other) (merge f high above)
    | _, Fork (low, k, v, high, _) ->
        let below, other, above = split k a in
        link_if (merge f below low) k (f k other (Some v)) (merge f above high)
    | _, Tip -> Tip
  let rec union f a b =
    match a, b with
    | Tip, m | m, Tip -> m
    | Fork (low, k, v, high, h), _ when h >= height b ->
        let below, other, above = split k b in
        let low = union f low below in
        let high = union f high above in
        link_if low k (match other with Some w -> f k v w | None -> Some v) high
    | _, Fork (low, k, v, high, _) ->
        let below, other, above = split k a in
        let low = union f below low in
        let high = union f above high in
        link_if low k (match other with Some w -> f k w v | None -> Some v) high

  let rec iter (f : key -> _ -> unit) = function Tip -> () | Fork (low, k, v, high, _) -> iter f low; f k v; iter f high
  let rec fold f m total = match m with Tip -> total | Fork (low, k, v, high, _) -> fold f high (f k v (fold f low total))
  let rec exists test = function Tip -> false | Fork (low, k, v, high, _) -> test k v || exists test low || exists test high
  let for_all test m = not (exists (fun k v -> not (test k v)) m)
  let rec cardinal = function Tip -> 0 | Fork (low, _, _, high, _) -> cardinal low + 1 + cardinal high
  let rec onto rest = function Tip -> rest | Fork (low, k, v, high, _) -> onto ((k, v) :: onto rest high) low
  let bindings m = onto [] m
  let rec mapi f = function
    | Tip -> Tip
    | Fork (low, k, v, high, h) -> let low = mapi f low in let w = f k v in Fork (low, k, w, mapi f high, h)
  let map f m = mapi (fun _ v -> f v) m
  let rec filter_map f = function
    | Tip -> Tip
    | Fork (low, k, v, high, _) -> let low = filter_map f low in let w = f k v in link_if low k w (filter_map f high)
  let filter test m =
    let dropped = ref 0 in
    let rec sift m =
      match m with
      | Tip -> Tip
      | Fork (low, k, v, high, _) ->
          let before = !dropped in
          let low = sift low in
          let value = if test k v then Some v else (incr dropped; None) in
          let high = sift high in
          if !dropped = before then m else link_if low k value high in
    sift m
  let rec partition test = function
    | Tip -> (Tip, Tip)
    | Fork (low, k, v, high, _) ->
        let good_low, bad_low = partition test low in
        let good, bad = if test k v then (Some v, None) else (None, Some v) in
        let good_high, bad_high = partition test high in
        (link_if good_low k good good_high, link_if bad_low k bad bad_high)

  let rec upward m (rest : _ Seq.t) () =
    match m with Tip -> rest () | Fork (low, k, v, high, _) -> upward low (Seq.cons (k, v) (upward high rest)) ()
  let rec downward m (rest : _ Seq.t) () =
    match m with Tip -> rest () | Fork (low, k, v, high, _) -> downward high (Seq.cons (k, v) (downward low rest)) ()
  let to_seq m = upward m Seq.empty
  let to_rev_seq m = downward m Seq.empty
  let to_seq_from least m =
    let rec down rest = function
      | Tip -> rest
      | Fork (low, k, v, high, _) ->
          let c = Ord.compare k least in
          if c < 0 then down rest high else down (Seq.cons (k, v) (upward high rest)) (if c = 0 then Tip else low) in
    down Seq.empty m
  let compare order a b = Seq._compare (fun (k, v) (j, w) -> match Ord.compare k j with 0 -> order v w | c -> c) (to_seq a) (to_seq b)
  let equal same a b = compare (fun v w -> if same v w then 0 else 1) a b = 0
  let add_seq pairs m = Seq.fold_left (fun m (k, v) -> add k v m) m pairs
  let of_seq pairs = add_seq pairs Tip
end
