type t = { re : float; im : float }

let zero = { re = 0.; im = 0. }
let one = { re = 1.; im = 0. }
let i = { re = 0.; im = 1. }
let neg z = { re = -.z.re; im = -.z.im }
let conj z = { z with im = -.z.im }
let add a b = { re = a.re +. b.re; im = a.im +. b.im }
let sub a b = { re = a.re -. b.re; im = a.im -. b.im }
let mul a b = { re = (a.re *. b.re) -. (a.im *. b.im); im = (a.re *. b.im) +. (a.im *. b.re) }

(* `div`, `norm` and `sqrt` work with the ratio of the smaller part to the larger, so no square overflows. *)
let div a b =
  let scaled x y large small =
    let ratio = small /. large in
    let size = large +. (ratio *. small) in
    { re = x ratio /. size; im = y ratio /. size } in
  if abs_float b.re >= abs_float b.im then scaled (fun r -> a.re +. (r *. a.im)) (fun r -> a.im -. (r *. a.re)) b.re b.im
  else scaled (fun r -> (r *. a.re) +. a.im) (fun r -> (r *. a.im) -. a.re) b.im b.re
let inv z = div one z
let _secant ratio = sqrt (1. +. (ratio *. ratio))
let norm2 z = (z.re *. z.re) +. (z.im *. z.im)
let norm z =
  let x = abs_float z.re and y = abs_float z.im in
  if x = 0. || y = 0. then x +. y else if x >= y then x *. _secant (y /. x) else y *. _secant (x /. y)
let arg z = atan2 z.im z.re
let polar size angle = { re = cos angle *. size; im = sin angle *. size }
let sqrt z =
  let x = abs_float z.re and y = abs_float z.im in
  let root = if x >= y then sqrt x *. sqrt (0.5 *. (1. +. _secant (y /. x))) else sqrt y *. sqrt (0.5 *. ((x /. y) +. _secant (x /. y))) in
  if x = 0. && y = 0. then zero
  else if z.re >= 0. then { re = root; im = 0.5 *. z.im /. root }
  else { re = 0.5 *. y /. root; im = (if z.im >= 0. then root else -.root) }
let exp z = polar (exp z.re) z.im
let log z = { re = log (norm z); im = arg z }
let pow a b = exp (mul b (log a))
