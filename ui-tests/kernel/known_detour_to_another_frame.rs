//! Calls inside a function are sent to a label of the frame round it.
#![allow(unused)]

use ferrotal::block::optimiser::{Detour, Pattern};
use ferrotal::block::{Block, Cps, Halt, Label, Stacked};
use ferrotal::{hlist, types::*};

type Call<'s> = Pattern<'s, HCons<Int, Ret<Int>>, HList![Int], Int>;

fn divert<'s, F: Stacked>(
    b: &mut Block<'s, Cps, F>,
    call: Call<'s>,
    outer: Label<'s, F, HList![Int]>,
    halt: Halt<'s, Int>,
) {
    let signature = b.rep_of_kind::<HNil, _>();
    let _ = b.lambda(signature, |b, _| {
        // instead: let detour = Detour::label(halt.label(), halt.label());
        let detour = Detour::label(outer, halt.label());
        b.divert(&call, detour, |b| b.goto(halt.label(), hlist![b.int(0)]))
    });
}

fn main() {}
