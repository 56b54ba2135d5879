//! The body of a `close` uses a variable from outside.

use ferrotal::ccbpv::{Build, Ccbpv};
use ferrotal::{Program, types::Int};

fn main() {
    Program::<Ccbpv, Int>::new(|b| {
        let function = b.abs(b.bind(b.rep::<Int>(), |b, outer| {
            // instead: let code = b.isolate(|b| b.abs(b.bind(b.rep::<Int>(), |b, env| b.ret(env))));
            let code = b.isolate(|b| b.abs(b.bind(b.rep::<Int>(), |b, _| b.ret(outer))));
            b.app(b.open(b.close(code)), outer)
        }));
        b.main(b.app(function, b.int(1)))
    });
}
