let less a b = a < b
let _ = less 1 2, less [ Bytes.empty ] []
