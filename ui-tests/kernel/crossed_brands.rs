//! Under two type binders, a function of one variable is applied to a term of the other.
#![allow(unused)]

use ferrotal::prelude::*;

fn nested<'s>(b: &Scope<'s, Sf>) {
    b.with_type_variable(|b, first| {
        b.with_type_variable(|b, second| {
            let identity = b.fun(first, |_, x| x);
            // instead: b.fun(first, |b, y| b.app(identity, y));
            b.fun(second, |b, y| b.app(identity, y));
        })
    })
}

fn main() {}
