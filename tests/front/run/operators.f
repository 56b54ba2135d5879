/* Kinds, operators, and packages that hide them. */
Id = lambda X. X;
Both X Y = {left:X, right:Y};
Twice F::*=>* X = F (F X);
Opaque :: * => *;
Higher :: (* => *) => *;
Plain;
thing : Higher (Twice Opaque);
stream : Opaque (Nat -> Nat) -> Opaque (All X. X);

Functor F::*=>* = All A. All B. (A -> B) -> F A -> F B;
same = (lambda A. lambda B. lambda f:A->B. f) as Functor Id;
right = lambda L. (lambda A. lambda B. lambda f:A->B. lambda p:Both L A. {left=p.left, right=f p.right})
  as Functor (Both L);
twice = lambda F::*=>*. lambda map:Functor F.
  (lambda A. lambda B. lambda f:A->B. map [F A] [F B] (map [A] [B] f)) as Functor (Twice F);
twice [Id] same [Float] [Float] (lambda x:Float. timesfloat x x) 1.5;
twice [Both Bool] (right [Bool]) [Nat] [Nat] (lambda n:Nat. succ n) {left=true, right={left=false, right=1}};
twice [lambda X. X];

Box = {Some F::*=>*, {put:All A. A -> F A, get:All A. F A -> A}};
box = {*Both Unit, {put=lambda A. lambda x:A. {left=unit, right=x}, get=lambda A. lambda b:Both Unit A. b.right}} as Box;
let {F, b} = box in b.get [Nat] (b.put [Nat] 4);
{G, g} = box;
g.put [G Bool] (g.put [Bool] true);
{T, t} = {*Twice, {lift=lambda F::*=>*. lambda x:F (F Nat). x}}
  as {Some T::(*=>*)=>*=>*, {lift:All F::*=>*. F (F Nat) -> T F Nat}};
t.lift [G] (g.put [G Nat] (g.put [Nat] 2));
t.lift [lambda X. {X, Float}] {{3, 0.5}, 1.5};
