//! A pass reaches for the data behind a handle and behind a program.
#![allow(unused)]

use ferrotal::prelude::*;

fn node(term: Term<'_, Expr, Int>) {
    // instead: let _ = term;
    let _ = term.0;
}

fn store(program: Program<Sf, Int>) {
    // instead: let _ = program.show_type();
    let _ = program.data;
}

fn erased(program: AnyProgram<Sf>) {
    // instead: let _ = program.at::<Int>();
    let _ = program.typed();
}

fn main() {}
