type t = bytes

let length (Bytes a) = Array.length a
let get (Bytes a) i = a.(i)
let set (Bytes a) i c = a.(i) <- c
let unsafe_get b i = get b i
let unsafe_set b i c = set b i c
let _check name b start n = _check_range name (length b) start n
let make n c = if n < 0 then invalid_arg "Bytes.create" else Bytes (Array.make n c)
let create n = make n '\000'
let init n f = if n < 0 then invalid_arg "Bytes.create" else Bytes (Array.init n f)
let empty = Bytes [||]
let of_string s = init (String.length s) (String.get s)
let to_string (Bytes a) = String._of_array a
let unsafe_of_string s = of_string s
let unsafe_to_string b = to_string b
let copy (Bytes a) = Bytes (Array.copy a)
let sub (Bytes a) start n = Array._check "String.sub / Bytes.sub" a start n; Bytes (Array.sub a start n)
let sub_string b start n = to_string (sub b start n)
let cat (Bytes a) (Bytes b) = Bytes (Array.append a b)
let fill (Bytes a) start n c = Array._check "String.fill / Bytes.fill" a start n; Array.fill a start n c
let blit (Bytes a) from (Bytes b) start n =
  Array._check "Bytes.blit" a from n; Array._check "Bytes.blit" b start n; Array.blit a from b start n
let blit_string s from b start n =
  let name = "String.blit / Bytes.blit_string" in
  _check_range name (String.length s) from n; _check name b start n;
  for i = 0 to n - 1 do set b (start + i) s.[from + i] done
let unsafe_fill b start n c = fill b start n c
let unsafe_blit a from b start n = blit a from b start n
let unsafe_blit_string s from b start n = blit_string s from b start n
let extend b left right =
  let plus a b = if (a lxor (a + b)) land (b lxor (a + b)) < 0 then invalid_arg "Bytes.extend" else a + b in
  let total = plus (plus (length b) left) right in
  init total (fun i -> if i < left || i - left >= length b then '\000' else get b (i - left))
let iter f (Bytes a) = Array.iter f a
let iteri f (Bytes a) = Array.iteri f a
let map f (Bytes a) = Bytes (Array.map f a)
let mapi f (Bytes a) = Bytes (Array.mapi f a)
let fold_left f first (Bytes a) = Array.fold_left f first a
let fold_right f (Bytes a) last = Array.fold_right f a last
let exists test (Bytes a) = Array.exists test a
let for_all test (Bytes a) = Array.for_all test a
let contains (Bytes a) c = Array.mem c a
let _seek (Bytes a) step start c =
  let rec from i = if i < 0 || i >= Array.length a then None else if a.(i) = c then Some i else from (i + step) in
  from start
let _forward name b i c = if i < 0 || i > length b then invalid_arg ("String." ^ name ^ " / Bytes." ^ name) else _seek b 1 i c
let _backward name b i c = if i < -1 || i >= length b then invalid_arg ("String." ^ name ^ " / Bytes." ^ name) else _seek b (-1) i c
let index_opt b c = _seek b 1 0 c
let rindex_opt b c = _seek b (-1) (length b - 1) c
let index b c = _found (index_opt b c)
let rindex b c = _found (rindex_opt b c)
let index_from_opt b i c = _forward "index_from_opt" b i c
let rindex_from_opt b i c = _backward "rindex_from_opt" b i c
let index_from b i c = _found (_forward "index_from" b i c)
let rindex_from b i c = _found (_backward "rindex_from" b i c)
let contains_from b i c = _forward "contains_from" b i c <> None
let rcontains_from b i c = _backward "rcontains_from" b (if i < 0 then -2 else i) c <> None
let starts_with ~prefix b = length b >= length prefix && sub b 0 (length prefix) = prefix
let ends_with ~suffix b = length b >= length suffix && sub b (length b - length suffix) (length suffix) = suffix
let split_on_char separator b = List.map of_string (String.split_on_char separator (to_string b))
let escaped b = of_string (String.escaped (to_string b))
let concat separator parts = of_string (String.concat (to_string separator) (List.map to_string parts))
let trim b = of_string (String.trim (to_string b))
let uppercase_ascii b = map Char.uppercase_ascii b
let lowercase_ascii b = map Char.lowercase_ascii b
let capitalize_ascii b = of_string (String.capitalize_ascii (to_string b))
let uncapitalize_ascii b = of_string (String.uncapitalize_ascii (to_string b))
let uppercase b = of_string (String.uppercase (to_string b))
let lowercase b = of_string (String.lowercase (to_string b))
let capitalize b = of_string (String.capitalize (to_string b))
let uncapitalize b = of_string (String.uncapitalize (to_string b))
let to_seqi (Bytes a) = Array.to_seqi a
let to_seq (Bytes a) = Array.to_seq a
let of_seq chars = Bytes (Array.of_seq chars)
let compare (a : t) (b : t) = String.compare (to_string a) (to_string b)
let equal a b = compare a b = 0

(* Integers in binary. `_le` and `_be` read `n` bytes, four at most. *)
let get_uint8 b i = Char.code (get b i)
let get_int8 b i = (get_uint8 b i lsl 55) asr 55
let rec _le b i n = if n = 0 then 0 else get_uint8 b i lor (_le b (i + 1) (n - 1) lsl 8)
let rec _be b i n = if n = 0 then 0 else get_uint8 b (i + n - 1) lor (_be b i (n - 1) lsl 8)
let get_uint16_le b i = _le b i 2
let get_int16_le b i = (_le b i 2 lsl 47) asr 47
let get_int32_le b i = Int32.of_int (_le b i 4)
let get_int64_le b i = Int64._make (_le b (i + 4) 4) (_le b i 4)
let get_uint16_be b i = _be b i 2
let get_int16_be b i = (_be b i 2 lsl 47) asr 47
let get_int32_be b i = Int32.of_int (_be b i 4)
let get_int64_be b i = Int64._make (_be b i 4) (_be b (i + 4) 4)
let get_uint16_ne b i = get_uint16_le b i
let get_int16_ne b i = get_int16_le b i
let get_int32_ne b i = get_int32_le b i
let get_int64_ne b i = get_int64_le b i
let set_uint8 b i n = set b i (Char.unsafe_chr (n land 255))
let set_int8 b i n = set_uint8 b i n

(* These write nothing unless all `size` bytes fit. *)
let _store b i size byte = ignore (get b i, get b (i + size - 1)); for k = 0 to size - 1 do set_uint8 b (i + k) (byte k) done
let _byte n k = Int64.to_int (Int64.shift_right n (8 * k))
let set_int16_le b i n = _store b i 2 (fun k -> n asr (8 * k))
let set_int16_be b i n = _store b i 2 (fun k -> n asr (8 * (1 - k)))
let set_int32_le b i (Int32 n) = _store b i 4 (fun k -> n asr (8 * k))
let set_int32_be b i (Int32 n) = _store b i 4 (fun k -> n asr (8 * (3 - k)))
let set_int64_le b i n = _store b i 8 (_byte n)
let set_int64_be b i n = _store b i 8 (fun k -> _byte n (7 - k))
let set_int16_ne b i n = set_int16_le b i n
let set_int32_ne b i n = set_int32_le b i n
let set_int64_ne b i n = set_int64_le b i n
let set_uint16_le b i n = set_int16_le b i n
let set_uint16_be b i n = set_int16_be b i n
let set_uint16_ne b i n = set_int16_ne b i n
