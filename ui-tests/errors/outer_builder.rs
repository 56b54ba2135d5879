//! The body of a function is built with the builder from outside it.
#![allow(unused)]

use ferrotal::prelude::*;

fn double<'s>(b: &Scope<'s, Sf>) -> Term<'s, Expr, Fun<Int, Pair<Int, Int>>> {
    // instead: b.fun(b.rep::<Int>(), |b, x| b.pair(x, x))
    b.fun(b.rep::<Int>(), |_, x| b.pair(x, x))
}

fn main() {}
