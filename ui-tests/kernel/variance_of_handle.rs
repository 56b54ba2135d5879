//! A handle is weakened outwards. Only inwards is sound.
#![allow(unused)]

use ferrotal::prelude::*;

// instead: fn weaken<'outer: 'inner, 'inner>(x: Term<'outer, Expr, Int>) -> Term<'inner, Expr, Int> {
fn weaken<'outer: 'inner, 'inner>(x: Term<'inner, Expr, Int>) -> Term<'outer, Expr, Int> {
    x
}

fn main() {}
