//! A kind whose data need not say what its type is has that type forgotten.
#![allow(unused)]

use ferrotal::storage::AnyOf;
use ferrotal::{Marks, prelude::*};

// instead: fn open(it: AnyOf<'_, Terms<Expr>>) {
fn open(it: AnyOf<'_, Marks>) {
    it.with(|_| ());
}

fn main() {}
