//! A rule takes a type from under a binder, so a singleton could have a loose index.
#![allow(unused)]

use ferrotal::types::*;

ferrotal::language! {
    Mine, programs are Expr;
    sort Expr, analysed by Cases {
        // instead: strip<A>(ty: Rep<A>, term: Expr<All<A>>) -> A;
        strip<A>(term: Expr<All<A>>) -> A;
    }
}

fn main() {}
