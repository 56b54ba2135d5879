(* OCaml's hash: MurmurHash3 on the words that OCaml would store, taken breadth first. The bits of a
   state above the lowest 32 mean nothing. *)
let _low x = x land 0xFFFF_FFFF
let _turn x by = (x lsl by) lor (_low x lsr (32 - by))
let _mix state word = (_turn (state lxor (_turn (word * 0xcc9e_2d51) 15 * 0x1b87_3593)) 13 * 5) + 0xe654_6b64
let _finish state =
  let fold x by = _low x lxor (_low x lsr by) in
  fold (fold (fold state 16 * 0x85eb_ca6b) 13 * 0xc2b2_ae35) 16 land 0x3FFF_FFFF

let _int state n = _mix state ((n asr 31) lxor (n asr 62) lxor ((2 * n) + 1))
let _float state x =
  if x <> x then _mix (_mix state 1) 0x7FF0_0000
  else let bits = _float_bits x in _mix (_mix state bits) ((bits lsr 32) lor if x < 0. then 0x8000_0000 else 0)
let _string state s =
  let n = String.length s and byte i by = Char.code s.[i] lsl by in
  let rec from i state =
    if i + 4 <= n then from (i + 4) (_mix state (byte i 0 lor byte (i + 1) 8 lor byte (i + 2) 16 lor byte (i + 3) 24))
    else if i = n then state
    else _mix state (byte i 0 lor (if i + 1 < n then byte (i + 1) 8 else 0) lor if i + 2 < n then byte (i + 2) 16 else 0) in
  from 0 state lxor n

let _number : _view -> int = function Immediate n -> n | _ -> 0
let _is_real : _view -> bool = function Real _ -> true | _ -> false

(* The fields still to visit, as ranges: the first is the oldest. *)
type _ranges = private Done | Range of (int -> _view) * int * _ranges
let rec _enqueue ranges field size =
  match ranges with Done -> Range (field, size, Done) | Range (f, n, rest) -> Range (f, n, _enqueue rest field size)

(* `wanted` counts the numbers and strings still to mix, and `room` the fields that may yet be queued.
   The fields from `at` to `size` come next, and then `later`. *)
let rec _visit state wanted room (view : _view) field at size later =
  let leaf state = _next state (wanted - 1) room field at size later in
  let block tag n inner =
    let taken = min n room in
    _next (_mix state ((n lsl 10) lor tag)) wanted (room - taken) field at size (_enqueue later inner taken) in
  match view with
  | Immediate n -> leaf (_int state n)
  | Real x -> leaf (_float state x)
  | Text s | Exception (s, _, _) -> leaf (_string state s)
  | Closure -> leaf state
  | Block (tag, n, inner) -> block tag n inner
  | Elements (0, _) -> _next (_mix state 0) wanted room field at size later
  | Elements (n, inner) when _is_real (inner 0) ->
      let n = min n wanted and state = ref state in
      for i = 0 to n - 1 do match inner i with Real x -> state := _float !state x | _ -> () done;
      _next !state (wanted - n) room field at size later
  | Elements (n, inner) -> block 0 n inner
  | Custom ("int32", Block (_, _, part)) -> leaf (_mix state (_number (part 0)))
  | Custom ("int64", Block (_, _, part)) -> leaf (_mix state (_number (part 0) lxor _number (part 1)))
  | Custom ("nativeint", Block (_, _, part)) -> leaf (_mix state (_number (part 0) lxor (_number (part 0) asr 31) lxor _number (part 1)))
  | Custom ("bytes", Block (_, _, part)) -> (
      match part 0 with
      | Elements (n, byte) -> leaf (_string state (String.init n (fun i -> Char.unsafe_chr (_number (byte i)))))
      | _ -> leaf state)
  | Custom (("lazy_t" | "_suspension" | "Uchar.t"), Block (_, _, part)) -> _visit state wanted room (part 0) field at size later
  | Custom (_, inner) -> _visit state wanted room inner field at size later
and _next state wanted room field at size later =
  if wanted <= 0 then state
  else if at < size then _visit state wanted room (field at) field (at + 1) size later
  else match later with Done -> state | Range (field, size, later) -> _next state wanted room field 0 size later

let _no_field (_ : int) : _view = Closure
let _any wanted total seed view =
  if wanted <= 0 then seed else _visit seed wanted ((if total < 0 || total > 256 then 256 else max total 1) - 1) view _no_field 0 0 Done
let _hash seed x =
  _finish (match _inspect x with Immediate n -> _int seed n | Text s -> _string seed s | view -> _any 10 100 seed view)
