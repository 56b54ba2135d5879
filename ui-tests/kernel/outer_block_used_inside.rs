//! While an arm is being built, a statement is added through the builder of the block round it.
#![allow(unused)]

use ferrotal::block::{Block, Cps, Label, Val};
use ferrotal::{hlist, prim, types::*};

fn arm<'s, F>(outer: &mut Block<'s, Cps, F>, n: Val<'s, Int>, to: Label<'s, F, HList![Int]>) {
    let none = outer.rep_of_kind::<HNil, _>();
    let _ = outer.arm(none, |inner, _| {
        // instead: let sum = inner.prim(prim::add(), hlist![n, n]);
        let sum = outer.prim(prim::add(), hlist![n, n]);
        inner.goto(to, hlist![sum])
    });
}

fn main() {}
