//! A block of assembly reads a value that is not in its register file.
#![allow(unused)]

use ferrotal::block::{Block, Halt, Label, Stacked, Tal, Val, Vals};
use ferrotal::types::*;

fn finish<'s, F: Stacked>(b: &mut Block<'s, Tal, F>, halt: Halt<'s, Int>, n: Val<'s, Int>) -> Label<'s, F, HNil> {
    let none = b.rep_of_kind();
    b.block(Vals::one(n), none, |outer, b, live, _, _| {
        // instead: b.goto(outer.halt(halt).label(), live)
        b.goto(outer.halt(halt).label(), Vals::one(n))
    })
}

fn main() {}
