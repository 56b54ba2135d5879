/* The book's symbols need no space after them. */
List = μX. <nil:Unit, cons:{Nat,X}>;
twice = (λX. λf:X→X. λx:X. f (f x)) as ∀X. (X→X) → X → X;
twice [Nat] (λn:Nat. succ n) 0;
