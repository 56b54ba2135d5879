(* Strings and polymorphic comparison: builds, sorts and groups words with the standard library. *)
let syllables = [| "ka"; "lo"; "mi"; "ren"; "tu"; "sha"; "v"; "eo" |]
let rec word n = if n < 8 then syllables.(n) else word (n / 8) ^ syllables.(n mod 8)

let rec group = function
  | [] -> []
  | x :: rest -> ( match group rest with (y, n) :: others when x = y -> (y, n + 1) :: others | others -> (x, 1) :: others)

let round seed =
  let text = String.concat " " (List.init 10_000 (fun i -> word (((i * i) + seed) mod 4093))) in
  let counts = group (List.sort compare (String.split_on_char ' ' text)) in
  let ranked = List.sort compare (List.map (fun (w, n) -> (-n, String.length w, w)) counts) in
  let _, _, commonest = List.hd ranked in
  String.length (String.uppercase_ascii text) + List.assoc commonest counts + List.length ranked

let () = Printf.printf "%d\n" (List.fold_left (fun total seed -> total + round seed) 0 (List.init 60 (fun i -> i)))
