(* The generator of OCaml 4: lagged Fibonacci on 55 words of 30 bits, seeded through MD5. *)
type _state = private { words : int array; mutable place : int }

let _seeded seeds =
  let seeds = if Array.length seeds = 0 then [| 0 |] else seeds in
  let words = Array.init 55 (fun i -> i) and text = ref "x" in
  for i = 0 to 54 + max 55 (Array.length seeds) do
    text := Digest.string (!text ^ string_of_int seeds.(i mod Array.length seeds));
    words.(i mod 55) <- words.(i mod 55) lxor String._le !text 0 4 land 0x3FFF_FFFF
  done;
  { words; place = 0 }
let _unforeseen () = _seeded [| int_of_string (Sys._ask "entropy" "") |]
let _copy s = { s with words = Array.copy s.words }
let _bits s =
  s.place <- (s.place + 1) mod 55;
  let old = s.words.(s.place) in
  let next = (s.words.((s.place + 24) mod 55) + (old lxor (old lsr 25))) land 0x3FFF_FFFF in
  s.words.(s.place) <- next;
  next

(* Draws from 0 to `most` until the number is not in a last, partial run of `bound`. *)
let rec _below draw most s bound = let n = draw s in if n - (n mod bound) > most - bound + 1 then _below draw most s bound else n mod bound
let _bits31 s = let low = _bits s in low lor ((_bits s land 1) lsl 30)
let _bits62 s =
  let first = _bits s in
  let second = _bits s in
  ((_bits s land 0x3FFF_FE00) lsl 32) lor ((second land 0x3FFF_FE00) lsl 11) lor (first lsr 10)
let _bits31_high s = let first = _bits s in ((_bits s land 0x3FFF_C000) lsl 1) lor (first lsr 15)
let _int s bound = if bound <= 0 || bound > 0x3FFF_FFFF then invalid_arg "Random.int" else _below _bits 0x3FFF_FFFF s bound
let _full_int s bound =
  if bound <= 0 then invalid_arg "Random.full_int"
  else if bound <= 0x3FFF_FFFF then _int s bound
  else if bound <= 0x7FFF_FFFF then _below _bits31_high 0x7FFF_FFFF s bound
  else _below _bits62 max_int s bound
let _int32 s (Int32 bound) = if bound <= 0 then invalid_arg "Random.int32" else Int32 (_below _bits31 0x7FFF_FFFF s bound)
let rec _int64 s bound =
  if bound <= 0L then invalid_arg "Random.int64";
  let low = _bits s in
  let low = low lor (_bits s lsl 30) in
  let n = Int64.logor (Int64.of_int low) (Int64.shift_left (Int64.of_int (_bits s land 7)) 60) in
  let rest = Int64.rem n bound in
  if Int64.sub n rest > Int64.succ (Int64.sub Int64.max_int bound) then _int64 s bound else rest
let _nativeint s bound = Int64.to_nativeint (_int64 s (Int64.of_nativeint bound))
let _bool s = _bits s land 1 = 0
let _float s bound =
  let low = float (_bits s) /. 0x1p30 in
  (low +. float (_bits s)) /. 0x1p30 *. bound

module State = struct
  type t = _state
  let make seeds : t = _seeded seeds
  let make_self_init () : t = _unforeseen ()
  let copy (s : t) : t = _copy s
  let bits (s : t) = _bits s
  let bool (s : t) = _bool s
  let int (s : t) bound = _int s bound
  let full_int (s : t) bound = _full_int s bound
  let int32 (s : t) bound = _int32 s bound
  let int64 (s : t) bound = _int64 s bound
  let nativeint (s : t) bound = _nativeint s bound
  let float (s : t) bound = _float s bound
end

let _shared = _seeded [| 27182818 |]
let _assign other = Array.blit other.words 0 _shared.words 0 55; _shared.place <- other.place
let get_state () : State.t = _copy _shared
let set_state (other : State.t) = _assign other
let full_init seeds = _assign (_seeded seeds)
let init seed = full_init [| seed |]
let self_init () = _assign (_unforeseen ())
let bits () = _bits _shared
let bool () = _bool _shared
let int bound = _int _shared bound
let full_int bound = _full_int _shared bound
let int32 bound = _int32 _shared bound
let int64 bound = _int64 _shared bound
let nativeint bound = _nativeint _shared bound
let float bound = _float _shared bound
