let f () =
  let id (x : 'a) = x in
  (id 1, id "a")
