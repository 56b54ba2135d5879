//! A function's parameter is kept, and used after the function.
#![allow(unused)]

use ferrotal::prelude::*;

fn pair<'s>(b: &Scope<'s, Sf>, outer: Term<'s, Expr, Int>) -> Term<'s, Expr, Pair<Fun<Int, Int>, Int>> {
    let mut kept = outer;
    let function = b.fun(b.rep::<Int>(), |_, x| {
        // instead: kept = outer;
        kept = x;
        x
    });
    b.pair(function, kept)
}

fn main() {}
