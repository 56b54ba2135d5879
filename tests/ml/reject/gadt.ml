type _ t = Int : int t
