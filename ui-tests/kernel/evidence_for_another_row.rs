//! The evidence that splices one row is used on the values of another.
#![allow(unused)]

use ferrotal::block::{Block, Cps, Vals, optimiser::Splice};
use ferrotal::types::*;

fn spread<'s, F, L: Ty, M: Ty, W: Ty, Other: Ty>(
    b: &mut Block<'s, Cps, F>,
    splice: Splice<'s, L, M, W>,
    // instead: values: Vals<'s, L>,
    values: Vals<'s, Other>,
) -> Vals<'s, W> {
    splice.spread(values, |tuple| b.fields(tuple))
}

fn main() {}
