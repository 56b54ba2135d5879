//! A computation is pushed where only a value can be.

use ferrotal::cbpv::{Build, Cbpv};
use ferrotal::{Program, types::Int};

fn main() {
    Program::<Cbpv, Int>::new(|b| {
        let run = b.abs(b.bind(b.rep(), |b, thunk| b.force(thunk)));
        // instead: b.main(b.app(run, b.thunk(b.ret(b.int(1)))))
        b.main(b.app(run, b.ret(b.int(1))))
    });
}
