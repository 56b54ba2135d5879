//! Code goes to the top level with a variable from the place that it came from.
#![allow(unused)]

use ferrotal::ccbpv::{Build, Ccbpv, Comp, Value};
use ferrotal::{Input, Isolated, Scope, Term, types::*};

fn hoist<'s>(b: &Scope<'s, Ccbpv>, source: Input<'s, Comp, Isolated<Returner<Int>>>, x: Term<'s, Value, Int>) {
    // instead: b.hoist(source, |b, _| b.ret(b.int(0)));
    b.hoist(source, |b, _| b.ret(x));
}

fn main() {}
