//! An argument is `λk. A` or a constructor, and never a bare variable.

use ferrotal::cube::{Cps, Program};

fn main() {
    _ = Program::<Cps>::build(|b| {
        let a = b.assume_constructor("A", b.star());
        let (f, x) = (b.assume_object("f", b.arrow(a, a)), b.assume_object("x", a));
        // instead: let argument = b.object_argument(b.run(x, b.k()));
        let argument = b.object_argument(x);
        b.suspend(b.run(f, b.push(argument, b.k())))
    });
}
