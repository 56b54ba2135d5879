//! A primitive is kept by a pass whose family changes the numbers that it works on.
#![allow(unused)]

use ferrotal::prelude::*;

family! {
    Boxes {
        // instead: Fun<A, B> => Ref<Fun<A, B>>;
        Int => Ref<Int>;
    }
}

fn keep<'s, L: Ty, R: Ty>(b: &Scope<'s, Sf>, op: Prim<'s, L, R>) {
    op.apply::<Boxes, _>(b);
}

fn main() {}
