/* A cell prints as its place in the order of allocation. */
Cell = lambda X. Ref X;
r = ref 1;
r := succ (!r);
!r;
r;
make = lambda X. lambda x:X. (ref x) as Cell X;
{make [Float] 0.5, ref r};
counter = let n = ref 0 in lambda _:Unit. (n := succ (!n); !n);
{counter unit, counter unit};
deep : (Ref (Ref Nat)) -> (Ref {Nat});
!(!(ref (make [Nat -> Nat] (lambda n:Nat. pred n)))) 5;
ref unit;
Plain;
