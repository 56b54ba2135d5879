//! The singleton of a type variable is kept after its binder.
#![allow(unused)]

use ferrotal::prelude::*;

fn keep<'s>(b: &Scope<'s, Sf>) {
    let mut kept = None;
    b.ty_fun(b.rep::<All<Int>>(), |b, a, _| {
        // instead: kept = Some(b.show(a));
        kept = Some(a);
        b.int(0)
    });
}

fn main() {}
