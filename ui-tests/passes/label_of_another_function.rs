//! A function returns to the label of the function round it.
#![allow(unused)]

use ferrotal::block::{Block, Cps, Label, Stacked};
use ferrotal::{hlist, types::*};

fn inner<'s, F: Stacked>(b: &mut Block<'s, Cps, F>, outer: Label<'s, F, HList![Int]>) {
    let signature = b.rep_of_kind::<HCons<Int, Ret<Int>>, _>();
    let _ = b.lambda(signature, |b, params| {
        let (x, params) = params.value(b);
        // instead: let to = params.returns(b).label();
        let to = outer;
        b.goto(to, hlist![x])
    });
}

fn main() {}
