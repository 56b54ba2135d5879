(* `front` is empty only if the queue is; `back` has the newest first. *)
type 'a t = private { mutable front : 'a list; mutable back : 'a list; mutable size : int }
exception Empty

let create () = { front = []; back = []; size = 0 }
let copy q = { q with size = q.size }
let clear q = q.front <- []; q.back <- []; q.size <- 0
let length q = q.size
let is_empty q = q.size = 0
let add x q = (if is_empty q then q.front <- [ x ] else q.back <- x :: q.back); q.size <- q.size + 1
let push x q = add x q
let peek_opt q = List.nth_opt q.front 0
let peek q = match q.front with x :: _ -> x | [] -> raise Empty
let top q = peek q
let take q =
  let x = peek q in
  (match List.tl q.front with [] -> q.front <- List.rev q.back; q.back <- [] | rest -> q.front <- rest);
  q.size <- q.size - 1;
  x
let pop q = take q
let take_opt q = if is_empty q then None else Some (take q)
let fold f first q = List.fold_left f first (q.front @ List.rev q.back)
let iter f q = fold (fun () x -> f x) () q
let transfer source target = iter (fun x -> add x target) source; clear source
let to_seq q = List.to_seq (q.front @ List.rev q.back)
let add_seq q items = Seq.iter (fun x -> add x q) items
let of_seq items = let q = create () in add_seq q items; q
