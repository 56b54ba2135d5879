//! The function of one call is given the argument of another, which the same name of another brand shows.
#![allow(unused)]

use ferrotal::prelude::*;

fn cross<'s, T: Ty>(b: &Scope<'s, Sf>, one: Term<'s, Expr, T>, other: Term<'s, Expr, T>) {
    fresh(b, |(n, ..)| {
        let ExprView::App(_, f, x) = one.view(n) else { return };
        fresh(b, |(n, ..)| {
            let ExprView::App(_, _, y) = other.view(n) else { return };
            // instead: b.app(f, x);
            b.app(f, y);
        })
    })
}

fn main() {}
