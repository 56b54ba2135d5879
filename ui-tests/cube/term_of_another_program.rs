//! A term belongs to the program that built it.

use ferrotal::cube::{Cube, Program};

fn main() {
    _ = Program::<Cube>::build(|b| {
        let a = b.assume_constructor("A", b.star());
        // instead: _ = Program::<Cube>::build(|c| c.assume_object("x", c.assume_constructor("A", c.star())));
        _ = Program::<Cube>::build(|c| c.assume_object("x", a));
        a
    });
}
