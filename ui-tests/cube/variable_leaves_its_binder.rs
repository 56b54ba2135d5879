//! A declaration is outside every binder, so its type cannot mention a bound variable.

use ferrotal::cube::{Cube, Program};

fn main() {
    _ = Program::<Cube>::build(|top| {
        let outer = top.assume_constructor("A", top.star());
        top.lambda(top.over_constructor("B", top.star(), |_, inner| {
            // instead: top.assume_object("x", outer)
            top.assume_object("x", inner)
        }))
    });
}
