/* `ref` and `Ref` are ordinary names where a file defines them, and a bracket after `as T` starts a term. */
Ref = Nat;
ref = lambda n:Ref. lambda m:Nat. succ n;
ref 1 as Ref (succ 0);
Plain;
