let b = succ == succ
