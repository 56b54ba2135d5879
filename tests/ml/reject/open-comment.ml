let n = 1 (* "*)
