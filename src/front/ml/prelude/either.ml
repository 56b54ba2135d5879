type ('a, 'b) t = Left of 'a | Right of 'b

let left x = Left x
let right x = Right x
let is_left e = match e with Left _ -> true | Right _ -> false
let is_right e = not (is_left e)
let find_left e = match e with Left x -> Some x | Right _ -> None
let find_right e = match e with Right x -> Some x | Left _ -> None
let map_left f e = match e with Left x -> Left (f x) | Right x -> Right x
let map_right f e = match e with Right x -> Right (f x) | Left x -> Left x
let fold ~left ~right = function Left x -> left x | Right x -> right x
let map ~left ~right e = fold ~left:(fun x -> Left (left x)) ~right:(fun x -> Right (right x)) e
let iter ~left ~right e : unit = fold ~left ~right e
let for_all ~left ~right e : bool = fold ~left ~right e
let _both left right below above (a : ('a, 'b) t) (b : ('a, 'b) t) =
  match a, b with Left x, Left y -> left x y | Right x, Right y -> right x y | Left _, _ -> below | Right _, _ -> above
let equal ~left ~right a b = _both left right false false a b
let compare ~left ~right a b = _both left right (-1) 1 a b
