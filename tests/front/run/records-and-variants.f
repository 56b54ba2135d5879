/* Values print as they were written, /* whatever */ their type's order. */
Point = {x:Nat, y:Nat};
same = lambda p:Point. p;
same {y=2, x=1};
same {x=1, y=2};
{1, {true, "s"}, last={}}.2.1;
{a={b=unit, 2.5}};
Option = <none:Unit, some:Nat>;
get = lambda o:Option. case o of <some=n> ==> succ n | <none=u> ==> pred 0;
{get (<some=4> as Option), get (<none=unit> as Option)};
<some=3> as Option;
{<l=1> as <l:Nat, r:Bool>};
(unit; iszero 0) as Bool;
