//! A builder is given another brand by subtyping, in either direction.
#![allow(unused)]

use ferrotal::prelude::*;

// instead: fn shorten<'a: 'b, 'b>(b: Scope<'a, Sf>) -> Scope<'a, Sf> {
fn shorten<'a: 'b, 'b>(b: Scope<'a, Sf>) -> Scope<'b, Sf> {
    b
}

// instead: fn lengthen<'a: 'b, 'b>(b: Scope<'b, Sf>) -> Scope<'b, Sf> {
fn lengthen<'a: 'b, 'b>(b: Scope<'b, Sf>) -> Scope<'a, Sf> {
    b
}

fn main() {}
