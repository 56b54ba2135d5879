/* The printer of a recursive type is met again inside the argument of an abstract operator. */
{H, wrap} = {*lambda F::*=>*. {at:F Nat}, lambda F::*=>*. lambda x:F Nat. {at=x}}
  as {Some H::(*=>*)=>*, All F::*=>*. F Nat -> H F};
List = Rec L. <stop:Unit, more:H (lambda X. {X, L})>;
Cell = <stop:Unit, more:H (lambda X. {X, List})>;
fold [List] <more=wrap [lambda X. {X, List}] {7, fold [List] <stop=unit> as Cell}> as Cell;
