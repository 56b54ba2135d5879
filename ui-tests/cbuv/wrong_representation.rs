//! The identity on references is given an unboxed integer.

use ferrotal::cbuv::{Build, Call, Cbuv};
use ferrotal::{Scope, Term, types::*};

type Identity = All<Fun<RefVal<Var<U0>>, Gives<RefVal<Var<U0>>>>>;

fn call<'s>(b: &Scope<'s, Cbuv>, identity: Term<'s, Call, Identity>) {
    // instead: let (ty, argument) = (b.rep::<Boxed<IntVal<Int>>>(), b.boxed(b.int(1)));
    let (ty, argument) = (b.rep::<Int>(), b.int(1));
    b.app(b.ty_app(identity, ty), argument);
}

fn main() {}
