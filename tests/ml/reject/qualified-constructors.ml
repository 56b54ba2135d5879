let a = List.Some 1
let b : List.int = 1
let c = Option.Ok 1
