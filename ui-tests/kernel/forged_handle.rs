//! Evidence and a term are made by their constructors.
#![allow(unused)]

use ferrotal::prelude::*;
use std::marker::PhantomData;

fn evidence() -> Is<Int, Int> {
    // instead: Is::REFL
    Is { 0: PhantomData }
}

fn term<'s>(b: &Scope<'s, Sf>) -> Term<'s, Expr, Int> {
    // instead: b.int(0)
    Term { 0: Default::default(), 1: PhantomData }
}

fn main() {}
