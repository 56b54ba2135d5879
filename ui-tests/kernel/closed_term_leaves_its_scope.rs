//! A variable that is bound inside an isolated term is used outside it.
#![allow(unused)]

use ferrotal::ccbpv::{Build, Ccbpv, Value};
use ferrotal::{Scope, Term, types::*};

fn leak<'s>(b: &Scope<'s, Ccbpv>, mut kept: Term<'s, Value, Int>) {
    b.isolate(|b| {
        b.abs(b.bind(b.rep::<Int>(), |b, x| {
            // instead:
            kept = x;
            b.ret(x)
        }))
    });
}

fn main() {}
