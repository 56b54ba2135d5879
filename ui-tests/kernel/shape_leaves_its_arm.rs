//! The variables of one shape of a complex type are kept for use in another's arm.
#![allow(unused)]

use ferrotal::cbuv::{Build, Cbuv, convention::Layout};
use ferrotal::{Scope, types::*};
use std::cell::Cell;

fn arms<'s, U: Ty, P: Ty>(b: &Scope<'s, Cbuv>, layout: Layout<'s, U, P>) {
    let last = Cell::new(None);
    b.on_shapes(layout, |b, shape| {
        // instead: last.set(Some(()));
        last.set(Some(shape));
        b.on_eval(b.ret(shape))
    });
}

fn main() {}
