//! A label whose row is forgotten is used in an inner function.
#![allow(unused)]

use ferrotal::block::{Block, Cps, Labels, Stacked};
use ferrotal::storage::AnyOf;
use ferrotal::prelude::*;

fn pass_on<'s, F: Stacked>(b: &mut Block<'s, Cps, F>, to: AnyOf<'s, Labels<F>>) {
    to.with(|to| {
        let (row, none) = (b.row_of(to), b.rep_of_kind::<HNil, _>());
        let to = to.cast(b.same(row, none).unwrap());
        // instead: let _ = b.arm(none, |b, _| b.goto(to, HNil));
        let _ = b.lambda(none.signature(), |b, _| b.goto(to, HNil));
    })
}

fn main() {}
