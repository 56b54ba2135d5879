//! An arm rebuilds a call, and does not say that its result has the term's type.
#![allow(unused)]

use ferrotal::prelude::*;

fn pass<'s, T: Ty>(b: &Scope<'s, Sf>, e: Term<'s, Expr, T>) -> Term<'s, Expr, T> {
    e.matching(b, |view| -> Term<'s, Expr, T> {
        match view {
            // instead: ExprView::App(is, f, x) => b.app(f, x).cast(is),
            ExprView::App(_, f, x) => b.app(f, x),
            _ => e,
        }
    })
}

fn main() {}
