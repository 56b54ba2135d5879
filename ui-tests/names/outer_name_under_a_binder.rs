//! A name from outside a type binder is spent on a type that mentions its variable.
#![allow(unused)]

use ferrotal::prelude::*;

fn look<'s>(b: &Scope<'s, Sf>) {
    fresh(b, |(n, ..)| {
        b.with_type_variable(|b, a| {
            // instead: fresh(b, |(n, ..)| _ = a.view(n));
            _ = a.view(n);
        })
    })
}

fn main() {}
