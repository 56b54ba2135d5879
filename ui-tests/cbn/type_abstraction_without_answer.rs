//! Rule 8: the body of `λα. λk. A` is an answer whose `k` takes the type under the quantifier.

use ferrotal::cbn_cps::{Build, CbnCps, Value};
use ferrotal::{Scope, Term, types::*};

fn constant<'s>(b: &Scope<'s, CbnCps>) -> Term<'s, Value, All<Int>> {
    // instead: b.ty_abs(b.ty_bind::<_, Int>(|b, _| b.int(b.k(b.rep()), 1)))
    b.ty_abs(b.ty_bind::<_, Int>(|b, _| b.k(b.rep::<Int>())))
}

fn main() {}
