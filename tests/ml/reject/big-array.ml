let first a = a.{0}
