let show items = print_endline (String.concat " " (List.map string_of_int items))
let loud x = print_int x; x
let small = [ 3; 1; 4; 1; 5 ] and other = [ 9; 2; 6; 5; 3 ]
let table = List.combine small other
let some = function Some x -> x | None -> -1
let bit b = if b then 1 else 0
open List
let () =
  show (map loud small); show (rev_map loud small); show (mapi (fun i x -> loud (i * x)) small); show (init 3 loud);
  show (filter (fun x -> loud x > 1) small); show (filteri (fun i _ -> i > 2) small);
  show (filter_map (fun x -> if loud x > 3 then Some (-x) else None) small); show (concat_map (fun x -> [ loud x; 0 ]) small);
  show (map2 (fun a b -> loud (a + b)) small other); show (rev_map2 ( - ) small other);
  show [ fold_left (fun a x -> a - loud x) 0 small; fold_right (fun x a -> loud x - a) small 0 ];
  show [ fold_left2 (fun a x y -> a + loud (x * y)) 0 small other; fold_right2 (fun x y a -> loud (x - y) - a) small other 0 ];
  iter2 (Printf.printf "%d%d") small other; iteri (Printf.printf "%d%d") small;
  let yes, no = partition (fun x -> loud x > 2) small in show (yes @ 0 :: no);
  let sum, sums = fold_left_map (fun a x -> (a + x, a)) 0 small in show (sum :: sums);
  show (concat [ fst (split table); append [ 0 ] (snd (split table)); rev_append small (cons 7 []); flatten [ tl small ] ]);
  show [ length small; hd small; nth small 2; some (nth_opt small 5); find (( < ) 3) small; some (find_opt (( < ) 9) small) ];
  show [ assoc 1 table; some (assoc_opt 2 table); assq 4 table; some (assq_opt 5 table); some (find_map (fun x -> assoc_opt x table) other) ];
  show (map snd (remove_assoc 1 table @ remove_assq 3 table));
  show (map bit [ mem 4 small; memq 7 small; mem_assoc 5 table; mem_assq 6 table; for_all (( < ) 0) small; exists (( = ) 9) small ]);
  show (map bit [ for_all2 ( < ) small [ 1 ]; exists2 ( < ) small [ 9 ]; equal ( = ) small small; equal ( = ) small [ 3 ] ]);
  show [ compare ( - ) small other; compare ( - ) small [ 3 ]; compare_lengths [] small; compare_length_with small 5; compare_length_with small 9; compare_length_with [] (-1) ];
  show (merge ( - ) [ 1; 4; 6 ] [ 2; 4; 5 ])
