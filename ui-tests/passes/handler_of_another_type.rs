//! A handler gives a string where its body gives an integer.

use ferrotal::sf::{Build, Sf};
use ferrotal::{Program, types::Int};

fn main() {
    Program::<Sf, Int>::new(|b| {
        // instead: b.try_with(b.int(1), |_, code, _| code)
        b.try_with(b.int(1), |_, _, message| message)
    });
}
