//! A name, and a view that has not been taken, are copied.
#![allow(unused)]

use ferrotal::__private::Found;
use ferrotal::view::{Built, Name};
use ferrotal::prelude::*;

fn name<'s, 'x>(name: &Name<'s, 'x>) {
    // instead: let _ = name.scope().clone();
    let _ = Name::clone(name);
}

fn found<'s, 'x>(found: &Found<'s, 'x, Expr, Built, Int, ()>) {
    // instead: let _ = found.rule().clone();
    let _ = Found::clone(found);
}

fn main() {}
