type ('a, 'b) t = Left of 'a | Right of 'b

let left x = Left x
let right x = Right x
let is_left e = match e with Left _ -> true | Right _ -> false
let is_right e = not (is_left e)
let find_left e = match e with Left x -> Some x | Right _ -> None
let find_right e = match e with Right x -> Some x | Left _ -> None
let map_left f e = match e with Left x -> Left (f x) | Right x -> Right x
let map_right f e = match e with Right x -> Right (f x) | Left x -> Left x
