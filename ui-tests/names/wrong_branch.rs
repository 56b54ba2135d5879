//! An arm replaces a conditional by its test.
#![allow(unused)]

use ferrotal::prelude::*;

fn pass<'s, T: Ty>(b: &Scope<'s, Sf>, e: Term<'s, Expr, T>) -> Term<'s, Expr, T> {
    e.matching(b, |view| -> Term<'s, Expr, T> {
        match view {
            // instead: ExprView::If0(_, _, zero, _) => zero,
            ExprView::If0(_, test, _, _) => test,
            _ => e,
        }
    })
}

fn main() {}
