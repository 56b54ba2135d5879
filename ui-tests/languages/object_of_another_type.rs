//! An interpreter gives a number as the value of a comparison.
#![allow(unused)]

use ferrotal::interpret::{Machine, Object, Running};
use ferrotal::types::*;

ferrotal::language! {
    Mine, programs are Expr;
    sort Expr { less(left: Expr<Int>, right: Expr<Int>) -> Bool; }
}

fn eval<'s, T: Ty>(m: &Machine<'s, Expr>, e: Running<'s, Expr, T>) -> Object<'s, T> {
    e.matching(m, |view| match view {
        ExprView::Var(x) => x,
        // instead: ExprView::Less(is, x, y) => m.put(m.get(eval(m, x)) < m.get(eval(m, y))).cast(is),
        ExprView::Less(is, x, y) => eval(m, x).cast(is),
    })
}

fn main() {}
