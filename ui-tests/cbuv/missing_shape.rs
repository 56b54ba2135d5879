//! A match on a Boolean has an arm for `false` alone.

use ferrotal::cbuv::{Build, Cbuv, primitive};
use ferrotal::{Program, types::*};

fn main() {
    Program::<Cbuv, IntVal<Int>>::new(|b| {
        let test = b.eval(b.app(b.app(b.prim(primitive::eq(b)), b.int(1)), b.int(2)));
        let (arm, none) = (b.on_unit(b.on_eval(b.ret(b.int(0)))), b.on_void(b.rep::<Gives<IntVal<Int>>>()));
        // instead: let arms = b.on_summand(arm, b.on_summand(arm, none));
        let arms = b.on_summand(arm, none);
        b.main(b.to(test, arms))
    });
}
