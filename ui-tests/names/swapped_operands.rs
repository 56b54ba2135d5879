//! An arm gives a function to its argument.
#![allow(unused)]

use ferrotal::prelude::*;

fn pass<'s, T: Ty>(b: &Scope<'s, Sf>, e: Term<'s, Expr, T>) -> Term<'s, Expr, T> {
    e.matching(b, |view| -> Term<'s, Expr, T> {
        match view {
            // instead: ExprView::App(is, f, x) => b.app(f, x).cast(is),
            ExprView::App(is, f, x) => b.app(x, f).cast(is),
            _ => e,
        }
    })
}

fn main() {}
