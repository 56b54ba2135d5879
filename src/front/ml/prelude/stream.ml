(* `ahead` has what was produced and not yet taken. A `None` there is an end that was seen. *)
type 'a t = private { produce : int -> 'a option; mutable taken : int; mutable ahead : 'a option list }
exception Failure
exception Error of string

let from produce = { produce; taken = 0; ahead = [] }
let of_list items = let rest = ref items in from (fun _ -> match !rest with [] -> None | x :: more -> rest := more; Some x)
let _indexed length get = let at = ref 0 in from (fun _ -> if !at < length then (incr at; Some (get (!at - 1))) else None)
let of_string s = _indexed (String.length s) (String.get s)
let of_bytes b = _indexed (Bytes.length b) (Bytes.get b)
let of_channel channel = from (fun _ -> if CamlinternalChannel._has_more channel then Some (input_char channel) else None)
let count s = s.taken
let peek s = match s.ahead with first :: _ -> first | [] -> let first = s.produce s.taken in s.ahead <- [ first ]; first
let junk s = if Option.is_some (peek s) then (s.ahead <- List.tl s.ahead; s.taken <- s.taken + 1)
let next s = match peek s with Some x -> junk s; x | None -> raise Failure
let empty s = if Option.is_some (peek s) then raise Failure
let rec iter (f : _ -> unit) s = match peek s with Some x -> junk s; f x; iter f s | None -> ()
let npeek n s =
  let rec take n = match if n > 0 then peek s else None with Some x -> junk s; x :: take (n - 1) | None -> [] in
  let items = take n in
  s.ahead <- List.map Option.some items @ s.ahead;
  s.taken <- s.taken - List.length items;
  items
