//! Hoisting is given a program whose functions have not been closed.
#![allow(unused)]

use ferrotal::{block::Cps, passes::*, prelude::*};

fn lower(program: Program<Cps, Int>) {
    // instead: hoist(&closure_convert(&program));
    hoist(&program);
}

fn main() {}
