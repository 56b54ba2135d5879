//! A key is given a value of another type.
#![allow(unused)]

use ferrotal::{Reps, prelude::*};

fn fill<'s>(b: &Scope<'s, Sf>, table: &mut Table<'s, Reps, Terms<Expr>>) {
    // instead: table.insert(b, b.rep::<Int>(), b.int(1));
    table.insert(b, b.rep::<Int>(), b.float(1.0));
}

fn main() {}
