//! A user's rule, which makes anything, is applied as one of System F's.
#![allow(unused)]

use ferrotal::__private::{make, plain};
use ferrotal::prelude::*;

mod mine {
    ferrotal::language! {
        pub Mine, programs are Any;
        sort Any, analysed by Cases {
            anything<A>(ty: Rep<A>) -> A;
        }
    }
}

// instead: fn forge<'s>(b: &Scope<'s, mine::Mine>) -> Term<'s, mine::Any, Int> {
fn forge<'s>(b: &Scope<'s, Sf>) -> Term<'s, Expr, Int> {
    make::<_, mine::anything, _, (Int,)>(plain(b), (b.rep(),))
}

fn main() {}
