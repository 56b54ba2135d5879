//! One name opens two packages, which would then have one type.
#![allow(unused)]

use ferrotal::prelude::*;

fn open<'s>(b: &Scope<'s, Sf>, x: AnyTerm<'s, Expr>, y: AnyTerm<'s, Expr>) {
    fresh(b, |(n, m, ..)| {
        // instead: let (x, y) = (x.open(n), y.open(m));
        let (x, y) = (x.open(n), y.open(n));
    })
}

fn main() {}
