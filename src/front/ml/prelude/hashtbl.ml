(* Chains, newest first, in an array that doubles when it holds two bindings a slot. That and the hash
   give OCaml's order of iteration. *)
type ('k, 'v) _chain = private End | Link of { mutable key : 'k; mutable value : 'v; mutable next : ('k, 'v) _chain }
type ('k, 'v) t = private { mutable size : int; mutable slots : ('k, 'v) _chain array; seed : int; first_width : int }
type statistics = { num_bindings : int; num_buckets : int; max_bucket_length : int; bucket_histogram : int array }

let hash x = CamlinternalHash._hash 0 x
let seeded_hash seed x = CamlinternalHash._hash seed x
let seeded_hash_param wanted total seed x = CamlinternalHash._finish (CamlinternalHash._any wanted total seed (_inspect x))
let hash_param wanted total x = seeded_hash_param wanted total 0 x

(* A random seed may be any, so it is always 0. *)
let _randomized = ref false
let randomize () = _randomized := true
let is_randomized () = !_randomized
let _create n =
  let rec width w = if w >= n || w > max_int / 1024 then w else width (2 * w) in
  { size = 0; slots = Array.make (width 16) End; seed = 0; first_width = width 16 }
let create ?random:(_ : bool option) n = _create n
let length t = t.size
let clear t = if t.size > 0 then (t.size <- 0; Array.fill t.slots 0 (Array.length t.slots) End)
let reset t = t.size <- 0; t.slots <- Array.make t.first_width End
let rec _copy = function End -> End | Link { key; value; next } -> Link { key; value; next = _copy next }
let copy t = { t with slots = Array.map _copy t.slots }

let fold f t first =
  let rec along total = function End -> total | Link { key; value; next } -> along (f key value total) next in
  Array.fold_left along first t.slots
let iter f t = fold (fun key value () -> f key value) t ()
let _relink t slot before chain = match before with End -> t.slots.(slot) <- chain | Link link -> link.next <- chain
let filter_map_inplace f t =
  let rec along slot before chain =
    match chain with
    | End -> ()
    | Link link -> (
        match f link.key link.value with
        | Some value -> link.value <- value; along slot chain link.next
        | None -> t.size <- t.size - 1; _relink t slot before link.next; along slot before link.next) in
  Array.iteri (fun slot chain -> along slot End chain) t.slots
let to_seq t =
  let slots = t.slots in
  let rec from slot chain () =
    match chain with
    | Link { key; value; next } -> Seq.Cons ((key, value), from slot next)
    | End -> if slot = Array.length slots then Seq.Nil else from (slot + 1) slots.(slot) () in
  (from 0 End : _ Seq.t)
let to_seq_keys t = Seq.map fst (to_seq t)
let to_seq_values t = Seq.map snd (to_seq t)
let stats t =
  let rec count n = function End -> n | Link link -> count (n + 1) link.next in
  let lengths = Array.map (count 0) t.slots in
  let longest = Array.fold_left max 0 lengths in
  let histogram = Array.make (longest + 1) 0 in
  Array.iter (fun n -> histogram.(n) <- histogram.(n) + 1) lengths;
  { num_bindings = t.size; num_buckets = Array.length lengths; max_bucket_length = longest; bucket_histogram = histogram }

(* The links are new, so an iteration that is under way keeps the old. *)
let _spread hash t width =
  let slots = Array.make width End in
  let rec move = function
    | End -> ()
    | Link { key; value; next } ->
        move next;
        let slot = hash t.seed key land (width - 1) in
        slots.(slot) <- Link { key; value; next = slots.(slot) } in
  for slot = Array.length t.slots - 1 downto 0 do move t.slots.(slot) done;
  slots
let rebuild ?random:(_ : bool option) t = { t with slots = _spread seeded_hash t (Array.length t.slots) }

(* What depends on the keys, given their hash and their equality. *)
let _slot hash t key = hash t.seed key land (Array.length t.slots - 1)
let rec _seek equal key chain = match chain with Link link when not (equal link.key key) -> _seek equal key link.next | _ -> chain
let _push hash t slot key value =
  t.slots.(slot) <- Link { key; value; next = t.slots.(slot) };
  t.size <- t.size + 1;
  if t.size > 2 * Array.length t.slots then t.slots <- _spread hash t (2 * Array.length t.slots)
let _store hash t slot key value = function
  | End -> _push hash t slot key value
  | Link link -> link.key <- key; link.value <- value
let _value = function End -> raise Not_found | Link link -> link.value
let _value_opt = function End -> None | Link link -> Some link.value
let _is_link = function End -> false | Link _ -> true
let rec _values equal key chain = match _seek equal key chain with End -> [] | Link link -> link.value :: _values equal key link.next
let _remove equal t slot key =
  let rec along before chain =
    match chain with
    | End -> ()
    | Link link -> if equal link.key key then (t.size <- t.size - 1; _relink t slot before link.next) else along chain link.next in
  along End t.slots.(slot)

let rec _find key chain = match chain with Link link when not (_equal link.key key) -> _find key link.next | _ -> chain
let _locate t key = _find key t.slots.(_slot seeded_hash t key)
let add t key value = _push seeded_hash t (_slot seeded_hash t key) key value
let replace t key value = let slot = _slot seeded_hash t key in _store seeded_hash t slot key value (_find key t.slots.(slot))
let find t key = _value (_locate t key)
let find_opt t key = _value_opt (_locate t key)
let mem t key = _is_link (_locate t key)
let find_all t key = _values _equal key t.slots.(_slot seeded_hash t key)
let remove t key = _remove _equal t (_slot seeded_hash t key) key
let add_seq t pairs = Seq.iter (fun (key, value) -> add t key value) pairs
let replace_seq t pairs = Seq.iter (fun (key, value) -> replace t key value) pairs
let of_seq pairs = let t = _create 16 in replace_seq t pairs; t

module type HashedType = sig
  type t
  val equal : t -> t -> bool
  val hash : t -> int
end
module type SeededHashedType = sig
  type t
  val equal : t -> t -> bool
  val hash : int -> t -> int
end
module type S = sig
  type key
  type 'a t
  val create : int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
  val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
  val length : 'a t -> int
  val stats : 'a t -> statistics
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_keys : 'a t -> key Seq.t
  val to_seq_values : 'a t -> 'a Seq.t
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end
module type SeededS = sig
  include S
  val create : ?random:bool -> int -> 'a t
end

module MakeSeeded (Key : SeededHashedType) : SeededS with type key = Key.t = struct
  type key = Key.t
  type nonrec 'a t = (key, 'a) t
  let create = create and clear = clear and reset = reset and copy = copy and length = length and stats = stats
  let iter = iter and fold = fold and filter_map_inplace = filter_map_inplace
  let to_seq = to_seq and to_seq_keys = to_seq_keys and to_seq_values = to_seq_values
  let locate t key = _seek Key.equal key t.slots.(_slot Key.hash t key)
  let add t key value = _push Key.hash t (_slot Key.hash t key) key value
  let replace t key value = let slot = _slot Key.hash t key in _store Key.hash t slot key value (_seek Key.equal key t.slots.(slot))
  let find t key = _value (locate t key)
  let find_opt t key = _value_opt (locate t key)
  let mem t key = _is_link (locate t key)
  let find_all t key = _values Key.equal key t.slots.(_slot Key.hash t key)
  let remove t key = _remove Key.equal t (_slot Key.hash t key) key
  let add_seq t pairs = Seq.iter (fun (key, value) -> add t key value) pairs
  let replace_seq t pairs = Seq.iter (fun (key, value) -> replace t key value) pairs
  let of_seq pairs = let t = _create 16 in replace_seq t pairs; t
end
module Make (Key : HashedType) : S with type key = Key.t = struct
  include MakeSeeded (struct type t = Key.t let equal = Key.equal let hash (_ : int) key = Key.hash key end)
  let create n = create n
end
