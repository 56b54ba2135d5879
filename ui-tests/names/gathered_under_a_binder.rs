//! A list that is gathered outside a binder is given its variable.
#![allow(unused)]

use ferrotal::storage::Gather;
use ferrotal::prelude::*;

fn gather<'s>(b: &Scope<'s, Sf>, outer: Term<'s, Expr, Int>) {
    fresh(b, |(n, ..)| {
        let mut all = Gather::<Terms<Expr>, _>::new(n);
        b.bind(b.rep::<Int>(), |_, x| {
            // instead: all.push::<Int>(outer);
            all.push::<Int>(x);
            x
        });
    })
}

fn main() {}
