val show : int -> unit
val queue : int Queue.t
val stack : int Stack.t
