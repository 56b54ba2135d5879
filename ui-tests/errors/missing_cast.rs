//! An arm does not use its evidence that the rule's conclusion is the term's type.
#![allow(unused)]

use ferrotal::prelude::*;

fn negate<'s, T: Ty>(b: &Scope<'s, Sf>, e: Term<'s, Expr, T>) -> Term<'s, Expr, T> {
    e.matching(b, |view| match view {
        // instead: ExprView::Int(is, n) => b.int(-n).cast(is),
        ExprView::Int(is, n) => b.int(-n),
        _ => e,
    })
}

fn main() {}
