//! A Rust type is written for a type of the compiled language.
#![allow(unused)]

use ferrotal::prelude::*;

fn size<T: Ty>() {}

fn main() {
    // instead: size::<Int>();
    size::<i64>();
}
