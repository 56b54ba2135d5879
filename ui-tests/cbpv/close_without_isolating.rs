//! A `close` is given a computation that was built in the scope round it.

use ferrotal::ccbpv::{Build, Ccbpv};
use ferrotal::{Program, types::Int};

fn main() {
    Program::<Ccbpv, Int>::new(|b| {
        // instead: let body = b.isolate(|b| b.ret(b.int(1)));
        let body = b.ret(b.int(1));
        b.main(b.open(b.close(body)))
    });
}
