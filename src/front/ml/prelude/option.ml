type 'a t = 'a option = None | Some of 'a

let none = None
let some x = Some x
let is_none o = match o with None -> true | Some _ -> false
let is_some o = not (is_none o)
let get o = match o with Some x -> x | None -> invalid_arg "option is None"
let bind o f = match o with Some x -> f x | None -> None
let join o = bind o (fun inner -> inner)
let map f o = bind o (fun x -> Some (f x))
let iter f o = match o with Some x -> f x | None -> ()
let to_list o = match o with Some x -> [ x ] | None -> []
let to_seq o = List.to_seq (to_list o)
let equal same a b = List.equal same (to_list a) (to_list b)
let compare order a b = List.compare order (to_list a) (to_list b)
let value o ~default = match o with Some x -> x | None -> default
let fold ~none ~some = function Some x -> some x | None -> none
let to_result ~none = function Some x -> Ok x | None -> Error none
