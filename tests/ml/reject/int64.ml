let n = 1L
