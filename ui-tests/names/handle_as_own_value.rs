//! A handle, or evidence at a hidden type, is kept as plain data, which any scope could read.
#![allow(unused)]

use ferrotal::storage::Own;
use ferrotal::prelude::*;

fn handle<'s>(b: &Scope<'s, Sf>) {
    // instead: Own::new(b, b.int(1).size(b));
    Own::new(b, b.int(1));
}

fn evidence(program: &Program<Sf, Int>) {
    // instead: Is::<Int, Int>::hide(|is| _ = program.data().analysis(|_| is.then(is.sym())));
    Is::<Int, Int>::hide(|is| _ = program.data().analysis(|_| is));
}

fn main() {}
