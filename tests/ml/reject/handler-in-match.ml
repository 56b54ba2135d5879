let n = match 1 with exception Not_found -> 2 | n -> n
