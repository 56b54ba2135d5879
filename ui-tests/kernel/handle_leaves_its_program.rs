//! A term of one program is the result of another.
#![allow(unused)]

use ferrotal::prelude::*;

fn main() {
    Program::<Sf, Int>::new(|b| {
        let one = b.int(1);
        // instead: Program::<Sf, Int>::new(|b| b.int(1));
        Program::<Sf, Int>::new(|_| one);
        one
    });
}
