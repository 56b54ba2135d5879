let a b = b.Buffer.used
let b = Standard_output
let c = _equal 1 2
let d (n : int64) = n
let e = open_in "f"
