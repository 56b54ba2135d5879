//! One name is given to the hidden types of two terms.
#![allow(unused)]

use ferrotal::prelude::*;

fn joins_two_calls<'s, T: Ty>(b: &Scope<'s, Sf>, e: Term<'s, Expr, T>) -> bool {
    fresh(b, |(n0, n1, n2, ..)| {
        let ExprView::App(_, f, x) = e.view(n0) else { return false };
        // instead: matches!((f.view(n1), x.view(n2)), (ExprView::App(..), ExprView::App(..)))
        matches!((f.view(n1), x.view(n1)), (ExprView::App(..), ExprView::App(..)))
    })
}

fn main() {}
