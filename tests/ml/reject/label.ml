let f ~x = x
