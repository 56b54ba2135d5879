(* A chain, so that an iteration meets what is added while it runs. *)
type 'a _chain = private End | Link of { item : 'a; mutable next : 'a _chain }
type 'a t = private { mutable size : int; mutable front : 'a _chain; mutable back : 'a _chain }
exception Empty

let create () = { size = 0; front = End; back = End }
let clear q = q.size <- 0; q.front <- End; q.back <- End
let length q = q.size
let is_empty q = q.size = 0
let _append q size front back =
  (match q.back with End -> q.front <- front | Link link -> link.next <- front);
  q.back <- back;
  q.size <- q.size + size
let add item q = let link = Link { item; next = End } in _append q 1 link link
let push x q = add x q
let transfer source target = if source.size > 0 then (_append target source.size source.front source.back; clear source)
let peek_opt q = match q.front with Link link -> Some link.item | End -> None
let peek q = match q.front with Link link -> link.item | End -> raise Empty
let top q = peek q
let take q =
  match q.front with
  | End -> raise Empty
  | Link link -> if q.size = 1 then clear q else (q.size <- q.size - 1; q.front <- link.next); link.item
let pop q = take q
let take_opt q = if is_empty q then None else Some (take q)
let fold f first q =
  let rec along total = function End -> total | Link { item; next } -> along (f total item) next in
  along first q.front
let iter f q = fold (fun () x -> f x) () q
let copy q = let other = create () in iter (fun x -> add x other) q; other
let to_seq q = Seq.unfold (function End -> None | Link { item; next } -> Some (item, next)) q.front
let add_seq q items = Seq.iter (fun x -> add x q) items
let of_seq items = let q = create () in add_seq q items; q
