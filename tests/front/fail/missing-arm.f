1;
case <a=1> as <a:Nat, b:Nat> of <b=n> ==> n;
