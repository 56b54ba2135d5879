//! An argument is `λk. A`: a bare value cannot be passed, as it would be by value.

use ferrotal::Term;
use ferrotal::cbn_cps::{Build, CbnCps, Computation, Value};
use ferrotal::{Scope, types::*};

fn apply<'s>(
    b: &Scope<'s, CbnCps>,
    f: Term<'s, Value, Fun<Fun<Int, Int>, Int>>,
    v: Term<'s, Value, Fun<Int, Int>>,
) -> Term<'s, Computation, Int> {
    // instead: b.app(f, b.delay(b.give(b.k(b.type_of(v)), v)))
    b.app(f, v)
}

fn main() {}
