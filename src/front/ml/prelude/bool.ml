type t = bool = false | true

external not : bool -> bool = "%not"
let equal (a : bool) b = a = b
let to_int b = if b then 1 else 0
let compare a b = to_int a - to_int b
let to_float b = float (to_int b)
let to_string b = string_of_bool b
external ( && ) : bool -> bool -> bool = "%and"
external ( || ) : bool -> bool -> bool = "%or"
