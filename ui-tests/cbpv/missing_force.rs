//! The thunk of a function is applied without being forced.

use ferrotal::cbpv::{Build, Cbpv};
use ferrotal::{Program, types::Int};

fn main() {
    Program::<Cbpv, Int>::new(|b| {
        let identity = b.thunk(b.abs(b.bind(b.rep::<Int>(), |b, x| b.ret(x))));
        // instead: b.main(b.app(b.force(identity), b.int(1)))
        b.main(b.app::<Int, _>(identity, b.int(1)))
    });
}
