//! The domain of a binder is a constructor or a kind, and never an object.

use ferrotal::cube::{Cube, Program};

fn main() {
    _ = Program::<Cube>::build(|b| {
        let a = b.assume_constructor("A", b.star());
        let x = b.assume_object("x", a);
        // instead: b.lambda(b.over_object("y", a, |_, _| x))
        b.lambda(b.over_object("y", x, |_, _| x))
    });
}
