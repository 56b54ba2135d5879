Counter = {Some C, {new:C, get:C->Nat, inc:C->C}};
make = lambda R. lambda zero:R. lambda get:R->Nat. lambda inc:R->R.
  {*R, {new=zero, get=get, inc=inc}} as Counter;
counter = make [{n:Nat}] {n=0} (lambda r:{n:Nat}. r.n) (lambda r:{n:Nat}. {n=succ r.n});
counter;
let {C, c} = counter in c.get (c.inc c.new);
{C, c} = counter;
c.inc c.new;
lambda C. lambda x:C. lambda C. x;
a : A;
a;
++ = lambda n:Nat. succ n;
++ 1;
