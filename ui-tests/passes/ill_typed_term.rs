//! A function on integers is applied to a float.

use ferrotal::sf::{Build, Sf};
use ferrotal::{Program, types::Int};

fn main() {
    Program::<Sf, Int>::new(|b| {
        let identity = b.lambda(b.abs(b.bind(b.rep::<Int>(), |_, x| x)));
        // instead: b.app(identity, b.int(1))
        b.app(identity, b.float(1.0))
    });
}
