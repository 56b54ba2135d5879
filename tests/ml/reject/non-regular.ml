type 'a nest = Nil | Cons of 'a * ('a * 'a) nest
