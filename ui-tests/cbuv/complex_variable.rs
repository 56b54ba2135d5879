//! A variable is given a Boolean, which is a complex type with two shapes.

use ferrotal::cbuv::{Build, Cbuv};
use ferrotal::{Program, types::*};

// instead: type Argument = RefVal<Boxed<Bool>>;
type Argument = Bool;

fn main() {
    Program::<Cbuv, _>::new(|b| {
        let body = b.bind(b.rep::<Argument>(), |b, x| b.on_eval(b.ret(x)));
        b.main(b.ret(b.clos(b.on_ref(body))))
    });
}
