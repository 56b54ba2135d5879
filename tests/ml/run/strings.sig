val show : string -> unit
val number : int option -> unit
val s : string
