type tree = Leaf | Node of tree * string * tree | Wide of { x : float; mutable y : int option }
type point = { x : float; y : float }

let hash x = Printf.printf "%d " (Hashtbl.hash x)
let show t = Hashtbl.iter (Printf.printf "%s=%d ") t; print_newline ()
module Caseless = Hashtbl.Make (struct
  type t = string
  let equal a b = String.lowercase_ascii a = String.lowercase_ascii b
  let hash s = Hashtbl.hash (String.lowercase_ascii s)
end)

let () =
  List.iter hash [ 0; -1; max_int; min_int; 1 lsl 40 ]; List.iter hash [ ""; "a"; "abc"; "abcd"; "\255\254xyz!" ];
  List.iter hash [ 0.; -0.; -1.5; nan; infinity ]; hash (List.init 30 succ); hash (1, "two", 3., '4', true);
  hash (Node (Node (Leaf, "l", Leaf), "m", Wide { x = 1.; y = Some 2 })); hash { x = 1.; y = 2. };
  hash (Array.init 20 float, 1); hash (Array.make_matrix 200 2 1); hash ([||] : int array); hash (ref 3);
  hash (-5l, -5L, -5n, Bytes.of_string "abc");
  print_newline ();
  let t = Hashtbl.create 1 in
  for i = 0 to 39 do Hashtbl.add t (string_of_int (i * i mod 37)) i done;
  Hashtbl.remove t "1"; Hashtbl.replace t "4" 0; Hashtbl.replace t "new" 1;
  show t;
  Hashtbl.filter_map_inplace (fun _ n -> if n mod 3 = 0 then Some (-n) else None) t;
  show (Hashtbl.copy t);
  Printf.printf "%d %d %b\n" (Hashtbl.length t) (Hashtbl.stats t).num_buckets (Hashtbl.find_all t "9" = [ -3 ]);
  let c = Caseless.create 8 in
  List.iteri (fun i word -> Caseless.replace c word i) [ "One"; "two"; "ONE"; "Three" ];
  Seq.iter (fun (word, i) -> Printf.printf "%s=%d " word i) (Caseless.to_seq c);
  let q = Queue.of_seq (List.to_seq [ 1; 2 ]) in
  Queue.iter (fun x -> print_int x; if x < 4 then Queue.add (x + 2) q) q
