let down n = if n = 0 then 0 else down (n - 1)
let wrapped = List.map Some [ 1 ]
