//! Rule 10: a computation of `¬¬int` is given a continuation of `¬float`.

use ferrotal::cbn_cps::{Build, CbnCps};
use ferrotal::{Program, types::Int};

fn main() {
    Program::<CbnCps, _>::new(|b| {
        let one = b.suspend(b.int(b.k(b.rep::<Int>()), 1));
        // instead: let k = b.k(b.rep::<Int>());
        let k = b.k(b.rep::<ferrotal::types::Float>());
        b.suspend(b.run(one, k))
    });
}
