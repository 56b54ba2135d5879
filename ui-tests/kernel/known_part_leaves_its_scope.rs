//! A field that is known inside an arm is kept for use outside it.
#![allow(unused)]

use ferrotal::block::{Block, Cps, Label, Val};
use ferrotal::{Index, hlist, types::*};

fn leak<'s, F>(b: &mut Block<'s, Cps, F>, mut kept: Val<'s, Int>, to: Label<'s, F, HList![Int]>) {
    let row = b.rep_of_kind::<HList![Int], _>();
    let _ = b.arm(row, |b, params| {
        let tuple = b.tuple(params);
        let known = b.known_field(tuple, Index::of(U0::new())).unwrap();
        // instead:
        kept = known;
        b.goto(to, hlist![known])
    });
}

fn main() {}
