Parity = {even:Nat->Bool, odd:Nat->Bool, base:Nat};
step = lambda self:Parity.
  {even = lambda n:Nat. if iszero n then iszero self.base else self.odd (pred n),
   odd = lambda n:Nat. if iszero n then false else self.even (pred n),
   base = 0};
(fix step).odd 7;
knot = lambda X. lambda f:X->X. fix f;
knot [Nat] (lambda _:Nat. 3);
fix (lambda b:Bool. if true then false else b);
(knot [Parity] step).even 4;
