//! An arm is given no exit, and offers the evidence that another block has one.
#![allow(unused)]

use ferrotal::block::{Block, Cps, End, Label};
use ferrotal::types::*;

fn arm<'s, F>(b: &mut Block<'s, Cps, F>, ended: End<'s>, to: Label<'s, F, HNil>) {
    let none = b.rep_of_kind::<HNil, _>();
    // instead: let _ = b.arm(none, |b, _| b.goto(to, HNil));
    let _ = b.arm(none, |_, _| ended);
}

fn main() {}
