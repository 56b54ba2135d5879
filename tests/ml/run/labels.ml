let say s x = print_string s; x
let range ?(from = say "from " 0) ?step ~upto () =
  let step = match step with Some n -> n | None -> 1 in
  List.init ((upto - from) / step) (fun i -> from + (i * step))
let show items = List.iter (Printf.printf "%d ") items; print_newline ()
let () = show (range ~upto:3 ()); show (range () ~step:2 ~upto:9 ~from:1); show (range ?step:None ~upto:2 ())

(* Arguments run from the last parameter to the first, and a partial call keeps its labels. *)
let sub ~left ~right = left - right
let less_one = sub ~right:(say "r " 1)
let () = show [ sub ~right:(say "b " 1) ~left:(say "a " 5); less_one ~left:4; sub 9 2 ]
let stepped = range ~step:3
let () = let upto = 7 in show (stepped ~upto ())

let scale ?by:(factor = 2) ?(plus : int = factor) = function 0 -> 0 | n -> (n * factor) + plus
let () = show (List.map scale [ 0; 1 ]); show [ 3 |> scale; scale ~by:10 @@ 1 ]
let () = show (List.map (fun f -> f 1) [ scale; succ ])
let rec count ?(total = 0) ~step:(a, b) = function [] -> total | _ :: rest -> count rest ~step:(b, a) ~total:(total + a)
let twice (f : n:int -> ?m:int -> unit -> int) = f ~n:(f () ~n:1 ~m:5) ()
let call f = f ~x:1 ~y:2
let () = show [ count ~step:(1, 10) [ (); (); () ]; twice (fun ~n ?(m = 0) () -> n + m); call (fun ~x ~y -> x - y) ]
