//! The singleton of a type parameter is asked for from nothing.
#![allow(unused)]

use ferrotal::prelude::*;

fn through_identity<'s, A: Ty>(b: &Scope<'s, Sf>, value: Term<'s, Expr, A>) -> Term<'s, Expr, A> {
    // instead: let ty = b.type_of(value);
    let ty = b.rep::<A>();
    b.app(b.fun(ty, |_, x| x), value)
}

fn main() {}
