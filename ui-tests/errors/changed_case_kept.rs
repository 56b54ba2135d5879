//! A pass changes the type of functions, and asks to keep applications as they were.
#![allow(unused)]

use ferrotal::prelude::*;

family! {
    Wrapped {
        // instead: Fun<A, B> => Fun<A, B>;
        Fun<A, B> => Ref<Fun<A, B>>;
    }
}

struct Pass;

impl Translate for Pass {
    type Family = Wrapped;
    type Carry = Unit;

    sf::keep!(abs, app, ty_abs, ty_app);
}

fn main() {}
