//! A function that takes two arguments in one call is run with one.

use ferrotal::cbuv::{Build, Cbuv, primitive};
use ferrotal::{Program, types::*};

fn main() {
    Program::<Cbuv, IntVal<Int>>::new(|b| {
        let call = b.app(b.prim(primitive::add(b)), b.int(1));
        // instead: b.main(b.eval(b.app(call, b.int(2))))
        b.main(b.eval(call))
    });
}
