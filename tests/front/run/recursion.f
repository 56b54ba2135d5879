plus = fix (lambda plus:Nat->Nat->Nat. lambda m:Nat. lambda n:Nat.
  if iszero m then n else succ (plus (pred m) n));
letrec double:Nat->Nat = lambda n:Nat. if iszero n then 0 else plus 2 (double (pred n)) in double 21;
step = lambda f:Nat->Bool. lambda n:Nat. if iszero n then true else f (pred n);
fix step 3;
List = Rec L. <nil:Unit, cons:{Nat, L}>;
Body = <nil:Unit, cons:{Nat, List}>;
roll = fold [List];
nil = roll (<nil=unit> as Body);
fold [List] (<cons={1, nil}> as Body);
unfold [List];
