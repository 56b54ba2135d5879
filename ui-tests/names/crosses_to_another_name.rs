//! The function of one call is given the argument of another.
#![allow(unused)]

use ferrotal::prelude::*;

fn cross<'s, T: Ty>(b: &Scope<'s, Sf>, one: Term<'s, Expr, T>, other: Term<'s, Expr, T>) {
    fresh(b, |(n, m, ..)| {
        if let (ExprView::App(_, f, x), ExprView::App(_, _, y)) = (one.view(n), other.view(m)) {
            // instead: b.app(f, x);
            b.app(f, y);
        }
    })
}

fn main() {}
