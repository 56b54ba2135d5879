(\(let : ../imports/lib/Nat) -> ../imports/lib/Nat/even let) ../imports/lib/Nat/three.cube
