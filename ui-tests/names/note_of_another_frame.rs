//! A function goes to a label that a note of the function round it holds.
#![allow(unused)]

use ferrotal::block::{Block, Cps, End, Label, Labels, Note, Stacked};
use ferrotal::prelude::*;

enum Shortcuts {}
impl Note for Shortcuts {
    type Key<F> = Labels<F>;
    type Value<F> = Labels<F>;
}

fn go<'s, F: Stacked>(b: &mut Block<'s, Cps, F>, to: Label<'s, F, HNil>) -> End<'s> {
    match b.noted::<Shortcuts, HNil>(to) {
        // instead: Some(Ok(label)) => b.goto(label, HNil),
        Some(Err(label)) => b.goto(label, HNil),
        _ => b.goto(to, HNil),
    }
}

fn main() {}
