type 'a t = private { mutable content : 'a }

let make content = { content }
let get cell = cell.content
let set cell x = cell.content <- x
let exchange cell x = let old = get cell in set cell x; old
let compare_and_set cell seen x = get cell == seen && (set cell x; true)
let fetch_and_add cell n = exchange cell (get cell + n)
let incr cell = set cell (get cell + 1)
let decr cell = set cell (get cell - 1)
