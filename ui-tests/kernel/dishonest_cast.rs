//! A term is cast along evidence, and by a proof, about some other type.
#![allow(unused)]

use ferrotal::prelude::*;

fn cast<'s, A: Ty, B: Ty>(x: Term<'s, Expr, A>, is: Is<A, B>) -> Term<'s, Expr, B> {
    // instead: x.cast(is)
    x.cast(Is::<B, B>::REFL)
}

fn by<'s, A: Ty, B: Ty>(x: Term<'s, Expr, Subst<Shift<A>, Int>>) {
    // instead: x.by::<Cancel<A, Int>>();
    x.by::<Cancel<B, Int>>();
}

fn main() {}
