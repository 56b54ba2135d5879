external _count : unit -> int = "arg_count"
external _argument : int -> string = "arg"
external opaque_identity : 'a -> 'a = "%identity"
let argv = Array.init (_count ()) _argument
let interactive = ref false
let word_size = 64
let int_size = 63
