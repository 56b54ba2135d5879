(* Records of floats with mutable fields: bodies that attract one another. *)
type body = {
  mutable x : float;
  mutable y : float;
  mutable z : float;
  mutable vx : float;
  mutable vy : float;
  mutable vz : float;
  mass : float;
}

let body i =
  let t = float_of_int i in
  let r = 1.0 +. t in
  let v = sqrt (10.0 /. r) in
  if i = 0 then { x = 0.0; y = 0.0; z = 0.0; vx = 0.0; vy = 0.0; vz = 0.0; mass = 10.0 }
  else { x = r *. cos t; y = r *. sin t; z = 0.1 *. t; vx = -.v *. sin t; vy = v *. cos t; vz = 0.0; mass = 0.001 }

let step bodies dt =
  let n = Array.length bodies in
  for i = 0 to n - 1 do
    let a = bodies.(i) in
    for j = i + 1 to n - 1 do
      let b = bodies.(j) in
      let dx = a.x -. b.x and dy = a.y -. b.y and dz = a.z -. b.z in
      let square = (dx *. dx) +. (dy *. dy) +. (dz *. dz) in
      let pull = dt /. (square *. sqrt square) in
      a.vx <- a.vx -. (dx *. b.mass *. pull);
      a.vy <- a.vy -. (dy *. b.mass *. pull);
      a.vz <- a.vz -. (dz *. b.mass *. pull);
      b.vx <- b.vx +. (dx *. a.mass *. pull);
      b.vy <- b.vy +. (dy *. a.mass *. pull);
      b.vz <- b.vz +. (dz *. a.mass *. pull)
    done
  done;
  Array.iter
    (fun b ->
      b.x <- b.x +. (dt *. b.vx);
      b.y <- b.y +. (dt *. b.vy);
      b.z <- b.z +. (dt *. b.vz))
    bodies

let () =
  let bodies = Array.init 6 body in
  for _ = 1 to 2_000_000 do
    step bodies 0.001
  done;
  Array.iter (fun b -> Printf.printf "%.6f %.6f %.6f\n" b.x b.y b.z) bodies
