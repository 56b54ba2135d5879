val show : int Seq.t -> unit
val from : int -> int Seq.t
val take : int -> 'a Seq.t -> 'a Seq.t
val noisy : int Seq.t
val letters : char Seq.t
val evens : int list
val odds : float list
