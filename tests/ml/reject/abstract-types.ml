let a b = b.Buffer.used
let b = Standard_output
let c = _equal 1 2
let d = List._count
let e = Marshal.to_string
