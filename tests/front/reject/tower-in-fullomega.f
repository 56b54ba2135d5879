Two F::*=>* X = F (F X);
Square T::(*=>*)=>*=>* F::*=>* = T (T F);
Many = Square (Square (Square (Square (Square Two))));
lambda x:Many (lambda X. {X}) Nat. x as Nat;
