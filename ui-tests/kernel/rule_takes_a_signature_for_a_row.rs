//! A rule makes a tuple of a signature, which may have type parameters in it.
#![allow(unused)]

use ferrotal::types::*;

ferrotal::language! {
    Mine, programs are Expr;
    sort Expr, analysed by Cases {
        // instead: params<L: Row>(ty: Rep<Tuple<L>>, function: Expr<Cont<L>>) -> Tuple<L>;
        params<L: Row>(function: Expr<Cont<L>>) -> Tuple<L>;
    }
}

fn main() {}
