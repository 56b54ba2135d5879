lambda x:A. (lambda y:B. y) x;
{count=1}.cuont;
(lambda v:<a:Nat, b:Nat>. v) (<a=1> as <b:Nat, a:Nat>);
succ true;
