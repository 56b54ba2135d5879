type 'a t = private { mutable items : 'a list; mutable size : int }
exception Empty

let create () = { items = []; size = 0 }
let copy s = { s with size = s.size }
let clear s = s.items <- []; s.size <- 0
let length s = s.size
let is_empty s = s.size = 0
let push x s = s.items <- x :: s.items; s.size <- s.size + 1
let top_opt s = List.nth_opt s.items 0
let top s = match s.items with x :: _ -> x | [] -> raise Empty
let pop s = let x = top s in s.items <- List.tl s.items; s.size <- s.size - 1; x
let pop_opt s = if is_empty s then None else Some (pop s)
let iter f s = List.iter f s.items
let fold f first s = List.fold_left f first s.items
let to_seq s = List.to_seq s.items
let add_seq s items = Seq.iter (fun x -> push x s) items
let of_seq items = let s = create () in add_seq s items; s
