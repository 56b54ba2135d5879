val show : unit -> unit
