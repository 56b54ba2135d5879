let f = List.map (fun x -> x)
let _ = f [ 1 ]
let _ = f [ true ]
