let v = lazy 1
