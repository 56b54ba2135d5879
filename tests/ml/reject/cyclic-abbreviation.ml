type t = u list and u = t * int
