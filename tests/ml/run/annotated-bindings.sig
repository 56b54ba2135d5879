val same : 'a -> 'a
val count : 'a list -> int
val twice : ('a -> 'a) -> 'a -> 'a
val nothing : 'b list
val first : 'a * 'b -> 'a
val left : 'a * 'b -> 'a
val wrap : 'a -> 'a list
type ('a, 'b) flipped = 'b -> 'a list
val drop : ('a, 'b) flipped
val unflipped : 'x -> 'y list
