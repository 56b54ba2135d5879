type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e

let ok x = Ok x
let error e = Error e
let is_ok r = match r with Ok _ -> true | Error _ -> false
let is_error r = not (is_ok r)
let get_ok r = match r with Ok x -> x | Error _ -> invalid_arg "result is Error _"
let get_error r = match r with Error e -> e | Ok _ -> invalid_arg "result is Ok _"
let bind r f = match r with Ok x -> f x | Error e -> Error e
let join r = bind r (fun inner -> inner)
let map f r = bind r (fun x -> Ok (f x))
let map_error f r = match r with Ok x -> Ok x | Error e -> Error (f e)
let to_option r = match r with Ok x -> Some x | Error _ -> None
let to_list r = Option.to_list (to_option r)
let iter f r = Option.iter f (to_option r)
let iter_error f r = match r with Ok _ -> () | Error e -> f e
let to_seq r = List.to_seq (to_list r)
let value r ~default = match r with Ok x -> x | Error _ -> default
let fold ~ok ~error = function Ok x -> ok x | Error e -> error e
let _either = function Ok x -> Either.Left x | Error e -> Either.Right e
let equal ~ok ~error a b = Either.equal ~left:ok ~right:error (_either a) (_either b)
let compare ~ok ~error a b = Either.compare ~left:ok ~right:error (_either a) (_either b)
