type t = Bytes of char array

let length (Bytes a) = Array.length a
let get (Bytes a) i = a.(i)
let set (Bytes a) i c = a.(i) <- c
let unsafe_get b i = get b i
let unsafe_set b i c = set b i c
let make n c = Bytes (Array.make n c)
let create n = make n '\000'
let init n f = Bytes (Array.init n f)
let empty = Bytes [||]
let of_string s = init (String.length s) (String.get s)
let to_string (Bytes a) = String._of_array a
let unsafe_of_string s = of_string s
let unsafe_to_string b = to_string b
let copy (Bytes a) = Bytes (Array.copy a)
let sub (Bytes a) start n = Bytes (Array.sub a start n)
let sub_string b start n = to_string (sub b start n)
let cat (Bytes a) (Bytes b) = Bytes (Array.append a b)
let fill (Bytes a) start n c = Array.fill a start n c
let blit (Bytes a) from (Bytes b) start n = Array.blit a from b start n
let blit_string s from b start n = blit (of_string (String.sub s from n)) 0 b start n
let iter f (Bytes a) = Array.iter f a
let iteri f (Bytes a) = Array.iteri f a
let map f (Bytes a) = Bytes (Array.map f a)
let mapi f (Bytes a) = Bytes (Array.mapi f a)
let compare (a : t) (b : t) = String.compare (to_string a) (to_string b)
let equal a b = compare a b = 0
