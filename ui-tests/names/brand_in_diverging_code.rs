//! Two brands are mixed in code that never returns, where no destructor would keep them apart.
#![allow(unused)]

use ferrotal::prelude::*;

fn mix<'s>(b: &Scope<'s, Sf>, x: AnyTerm<'s, Expr>, y: AnyTerm<'s, Expr>) {
    fresh(b, |(n, ..)| {
        let x = x.open(n);
        fresh(b, |(n, ..)| {
            // instead: b.if0(b.int(0), x, x);
            b.if0(b.int(0), x, y.open(n));
            loop {}
        })
    })
}

fn main() {}
