//! An analysis gives back a singleton, which is an index into a table that is then gone.
#![allow(unused)]

use ferrotal::prelude::*;

fn analyse(program: Program<Sf, Int>) {
    // instead: program.analyse(|b, exp| b.show(exp.ty(b)));
    program.analyse(|b, exp| exp.ty(b));
}

fn main() {}
