//! The body of a known label, which may go to other labels, is put inside a function.
#![allow(unused)]

use ferrotal::block::{Block, Cps, Label, Pass, Stacked};
use ferrotal::types::*;

fn inline<'s, F: Stacked, P>(b: &mut Block<'s, Cps, F>, pass: &mut P, label: Label<'s, F, HNil>)
where
    P: Pass<From = Cps, To = Cps, Map = Id>,
{
    let (none, (body, _)) = (b.rep_of_kind::<HNil, _>(), b.known_label(label).unwrap());
    // instead: let _ = b.arm(none, |b, _| body.translate(b, pass));
    let _ = b.lambda(none.signature(), |b, _| body.translate(b, pass));
}

fn main() {}
