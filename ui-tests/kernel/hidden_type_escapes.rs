//! The contents of a package, whose type is hidden, are the result of opening it.
#![allow(unused)]

use ferrotal::prelude::*;

fn open<'s>(b: &Scope<'s, Sf>, package: Term<'s, Expr, Exists<Pair<Var<U0>, Int>>>) {
    // instead: b.unpack(package, b.unpack_bind(b.type_of(package), |b, _, x| b.snd(x)));
    b.unpack(package, b.unpack_bind(b.type_of(package), |b, _, x| b.fst(x)));
}

fn main() {}
