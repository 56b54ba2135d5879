//! A rule reads its parameters off an application, whose singleton may have been reduced.
#![allow(unused)]

use ferrotal::types::*;

ferrotal::language! {
    Mine, programs are Expr;
    sort Expr, analysed by Cases {
        // instead: extract<F, A>(operator: Rep<F>, argument: Rep<A>, term: Expr<App<F, A>>) -> A;
        extract<F, A>(operator: Rep<F>, term: Expr<App<F, A>>) -> A;
    }
}

fn main() {}
