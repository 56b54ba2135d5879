//! A pass claims that CPS conversion leaves a program's type as it was.
#![allow(unused)]

use ferrotal::{block::Cps, passes, prelude::*};

// instead: fn convert<T: Ty>(program: &Program<Sf, T>) -> Program<Cps, ferrotal::types::Ktype<T>> {
fn convert<T: Ty>(program: &Program<Sf, T>) -> Program<Cps, T> {
    passes::cps(program)
}

fn main() {}
