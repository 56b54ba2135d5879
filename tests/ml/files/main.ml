open Tally
let t = empty |> add Red ~times:2 |> add Green
let () = Printf.printf "%d %s\n" (reds t) __MODULE__
let _ = add Red t
