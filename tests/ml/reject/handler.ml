let n = try 1 with Not_found -> 2
