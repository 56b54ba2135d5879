//! A signature that is regrouped under a binder is taken at one type, and used at another.
#![allow(unused)]

use ferrotal::block::{Cps, optimiser::*};
use ferrotal::{Scope, types::*};

fn at_int<'s, B: Ty, C: Ty>(
    b: &Scope<'s, Cps>,
    under: RegroupUnder<'s, B, C>,
) -> Regroup<'s, Subst<B, Int>, Subst<C, Int>> {
    // instead: under.at(b, b.rep::<Int>())
    under.at(b, b.rep::<Float>())
}

fn main() {}
