(* Immutable records of floats: rays that bounce among spheres. *)
type vector = { x : float; y : float; z : float }
type sphere = { centre : vector; radius : float; shine : float }

let add a b = { x = a.x +. b.x; y = a.y +. b.y; z = a.z +. b.z }
let sub a b = { x = a.x -. b.x; y = a.y -. b.y; z = a.z -. b.z }
let scale k a = { x = k *. a.x; y = k *. a.y; z = k *. a.z }
let dot a b = (a.x *. b.x) +. (a.y *. b.y) +. (a.z *. b.z)
let unit a = scale (1.0 /. sqrt (dot a a)) a

let distance origin direction s =
  let v = sub s.centre origin in
  let along = dot v direction in
  let gap = (along *. along) -. dot v v +. (s.radius *. s.radius) in
  if gap < 0.0 then infinity
  else
    let t = along -. sqrt gap in
    if t > 1e-6 then t else infinity

let nearest origin direction scene =
  List.fold_left
    (fun best s ->
      let t = distance origin direction s in
      match best with Some (u, _) when u <= t -> best | _ -> if t < infinity then Some (t, s) else best)
    None scene

let light = unit { x = -1.0; y = 2.0; z = -1.5 }

let rec trace scene depth origin direction =
  match nearest origin direction scene with
  | None -> 0.1
  | Some (t, s) ->
      let point = add origin (scale t direction) in
      let normal = unit (sub point s.centre) in
      let facing = dot normal light in
      let lit = match nearest point light scene with None when facing > 0.0 -> facing | _ -> 0.0 in
      if depth = 0 then lit
      else lit +. (s.shine *. trace scene (depth - 1) point (sub direction (scale (2.0 *. dot direction normal) normal)))

let () =
  let place i =
    let t = float_of_int i in
    { centre = { x = 2.5 *. cos t; y = 2.5 *. sin (1.7 *. t); z = 6.0 +. (0.2 *. t) }; radius = 0.9; shine = 0.5 }
  in
  let scene = List.init 20 place and n = 1000 and total = ref 0.0 in
  for row = 0 to n - 1 do
    for column = 0 to n - 1 do
      let offset i = (float_of_int i /. float_of_int n) -. 0.5 in
      let direction = unit { x = offset column; y = offset row; z = 1.0 } in
      total := !total +. trace scene 3 { x = 0.0; y = 0.0; z = 0.0 } direction
    done
  done;
  Printf.printf "%.4f\n" !total
