type t = Kinds.colour list
exception Full of int
let () = print_string "first "
let empty = []
let limit = 3
let add ?(times = 1) colour t =
  if List.length t + times > limit then raise (Full limit) else List.init times (fun _ -> colour) @ t
let reds t = List.length (List.filter (( = ) Kinds.Red) t)
