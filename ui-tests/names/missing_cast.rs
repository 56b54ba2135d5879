//! A function is found to be an abstraction, whose body is used without the evidence that it fits.
#![allow(unused)]

use ferrotal::prelude::*;

fn beta<'s, T: Ty>(b: &Scope<'s, Sf>, e: Term<'s, Expr, T>) -> Option<Term<'s, Expr, T>> {
    fresh(b, |(n0, n1, n2, ..)| {
        let ExprView::App(is, f, x) = e.view(n0) else { return None };
        let ExprView::Lambda(_, f) = f.view(n1) else { return None };
        let FunctionView::Abs(fits, body) = f.view(n2) else { return None };
        // instead: Some(b.define(x, body.cast(fits.body())).cast(is))
        Some(b.define(x, body).cast(is))
    })
}

fn main() {}
