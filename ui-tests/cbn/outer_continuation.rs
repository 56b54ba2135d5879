//! There is one continuation variable. In an argument it is the argument's own, and takes its type.

use ferrotal::cbn_cps::{Answer, Build, CbnCps, Computation};
use ferrotal::{Scope, Term, types::*};

fn call<'s>(b: &Scope<'s, CbnCps>, f: Term<'s, Computation, Fun<Int, Float>>) -> Term<'s, Answer, Float> {
    let k = b.k(b.rep::<Float>());
    // instead: let argument = b.delay(b.int(b.k(b.rep()), 1));
    let argument = b.delay(b.float(k, 1.0));
    b.run(f, b.push(argument, k))
}

fn main() {}
