//! A user's sort claims to belong to System F, and its term is given to one of System F's rules.
#![allow(unused)]

use ferrotal::{Sort, prelude::*};

enum Mine {}

impl Sort for Mine {
    type Language = Sf;
    type Rules = HNil;
}

fn mix<'s>(b: &Scope<'s, Sf>, mine: Term<'s, Mine, Int>, theirs: Term<'s, Expr, Int>) {
    // instead: b.if0(theirs, theirs, theirs);
    b.if0(mine, theirs, theirs);
}

fn main() {}
