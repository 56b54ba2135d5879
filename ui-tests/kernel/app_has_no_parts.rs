//! The singleton of an application may have been reduced, so it has no operator to give.
#![allow(unused)]

use ferrotal::prelude::*;
use ferrotal::types::App;

// instead: fn operator<'s, F: Ty, A: Ty>(b: &Scope<'s, Sf>, ty: Rep<'s, Fun<F, A>>) -> Rep<'s, F> {
fn operator<'s, F: Ty, A: Ty>(b: &Scope<'s, Sf>, ty: Rep<'s, App<F, A>>) -> Rep<'s, F> {
    b.first(ty)
}

fn main() {}
