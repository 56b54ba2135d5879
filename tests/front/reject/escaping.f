let {X, x} = {*Nat, 0} as {Some X, X} in x;
