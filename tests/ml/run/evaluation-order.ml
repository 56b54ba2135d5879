(* Operands run from the right, apart from the cases that OCaml treats specially. *)
let say s = print_string s; 1
let line = print_newline
type r = { a : int; b : int; mutable c : int }
type v = Pair of int * int | Other
let add x y = x + y
let staged x = ignore (say "f"); fun y -> x + y

let () = ignore (say "1" + say "2" * say "3"); line ()
let () = ignore (add (say "1") (say "2")); ignore (staged (say "1") (say "2")); line ()
let () = ignore (say "1", say "2", say "3"); ignore (Pair (say "1", say "2")); line ()
let () = ignore [ say "1"; say "2" ]; ignore (say "1" :: say "2" :: []); ignore [| say "1"; say "2" |]; line ()
let () = (match say "1", say "2" with 0, _ -> () | _ -> ()); line ()
let () = (match say "1", (say "2", say "3") with _, (_, _) -> ()); line ()
let () = let _x, _y = say "1", say "2" in line ()
let () = let (), _y = print_string "1", say "2" in line ()
let () = let _x = say "1" and _y = say "2" in line ()
let r = { b = say "b"; a = say "a"; c = say "c" }
let () = ignore { (ignore (say "r"); r) with c = say "c"; a = say "a" }; line ()
let () = for _ = say "1" to say "2" do () done; line ()
let () = (ignore (say "r"); r).c <- say "v"; (ignore (say "a"); [| 1; 2 |]).(say "i") <- say "v"; line ()
let () = ignore (say "x" |> (ignore (say "f"); succ)); ignore ((ignore (say "f"); succ) @@ say "x"); line ()
let () = ignore (compare (say "1") (say "2"), min (say "3") (say "4")); line ()
let () = ignore (say "1" = 0 && say "2" = 0); ignore (say "3" = 1 || say "4" = 1); line ()
let () = ignore (List.map2 ( && ) [ say "1" = 0 ] [ say "2" = 0 ]); line ()

(* A read must not move across a write, or across the first of two applications. *)
let cell = ref 0
let bump () = incr cell; !cell
let bumping x = incr cell; fun y -> (10 * x) + y
let () = Printf.printf "%d %d %d\n" !cell (bump ()) !cell
let () = print_int (!cell - bump ()); print_int (bump () - !cell); print_int (bumping 1 !cell); line ()
let () = Printf.printf "%s %s\n" (string_of_int (say "1")) (string_of_int (say "2"))
let later = Printf.printf "a%db%dc\n" 1
let () = print_string "first "; later 2; later 3
