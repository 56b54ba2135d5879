let rec f = let first = f 0 in fun n -> n + first
