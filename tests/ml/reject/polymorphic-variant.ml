let v = `A 1
