type 'a t = 'a lazy_t
exception Undefined

let force (cell : 'a t) =
  match cell.suspension with
  | Forced value -> value
  | Suspended work -> (
      cell.suspension <- Suspended (fun () -> raise Undefined);
      match work () with
      | value -> cell.suspension <- Forced value; value
      | exception failure -> cell.suspension <- Suspended (fun () -> raise failure); raise failure)
let force_val cell = force cell
let from_fun work : _ t = { suspension = Suspended work }
let from_val value : _ t = { suspension = Forced value }
let is_val (cell : _ t) = match cell.suspension with Forced _ -> true | Suspended _ -> false
let map f cell : _ t = lazy (f (force cell))
let map_val f cell = if is_val cell then from_val (f (force cell)) else map f cell
let lazy_from_fun work = from_fun work
let lazy_from_val value = from_val value
let lazy_is_val cell = is_val cell
