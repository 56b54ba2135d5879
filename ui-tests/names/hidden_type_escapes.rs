//! A hidden type, or a name, leaves the closure that made it.
#![allow(unused)]

use ferrotal::prelude::*;

fn returned<'s>(b: &Scope<'s, Sf>, x: AnyTerm<'s, Expr>) {
    // instead: let _ = fresh(b, |(n, ..)| AnyTerm::<Expr>::new(x.open(n)));
    let _ = fresh(b, |(n, ..)| x.open(n));
}

fn assigned<'s>(b: &Scope<'s, Sf>, x: AnyTerm<'s, Expr>) {
    let mut kept = None;
    // instead: x.with(|x| kept = Some(x.size(b)));
    x.with(|x| kept = Some(x));
}

fn name<'s>(b: &Scope<'s, Sf>) {
    // instead: let _ = fresh(b, |(n, ..)| n.scope());
    let _ = fresh(b, |(n, ..)| n);
}

fn main() {}
