(* Float arrays and the mathematical library: fast Fourier transforms. *)
let pi = 4.0 *. atan 1.0

let fft re im =
  let n = Array.length re in
  let j = ref 0 in
  for i = 0 to n - 2 do
    if i < !j then begin
      let t = re.(i) in re.(i) <- re.(!j); re.(!j) <- t;
      let t = im.(i) in im.(i) <- im.(!j); im.(!j) <- t
    end;
    let m = ref (n / 2) in
    while !m <= !j do j := !j - !m; m := !m / 2 done;
    j := !j + !m
  done;
  let len = ref 2 in
  while !len <= n do
    let half = !len / 2 in
    for k = 0 to half - 1 do
      let angle = -2.0 *. pi *. float k /. float !len in
      let wr = cos angle and wi = sin angle in
      let i = ref k in
      while !i < n do
        let p = !i + half in
        let tr = (wr *. re.(p)) -. (wi *. im.(p)) and ti = (wr *. im.(p)) +. (wi *. re.(p)) in
        re.(p) <- re.(!i) -. tr;
        im.(p) <- im.(!i) -. ti;
        re.(!i) <- re.(!i) +. tr;
        im.(!i) <- im.(!i) +. ti;
        i := !i + !len
      done
    done;
    len := !len * 2
  done

let () =
  let total = ref 0.0 in
  for round = 1 to 8000 do
    let re = Array.init 512 (fun i -> float ((i * round) mod 17)) and im = Array.make 512 0.0 in
    fft re im;
    total := !total +. re.(3)
  done;
  Printf.printf "%.3f\n" !total
