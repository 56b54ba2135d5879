//! A term is parted from its free variables, and given values of other types for them.
#![allow(unused)]

use ferrotal::cbpv::{Cbpv, Comp, Value};
use ferrotal::{Input, Many, Needs, Scope, Terms, types::*};

fn open<'s, E: Ty, Other: Ty, B: Ty>(
    b: &Scope<'s, Cbpv>,
    term: Input<'s, Comp, Needs<E, B>>,
    // instead: values: Many<'s, Terms<Value>, E>,
    values: Many<'s, Terms<Value>, Other>,
) {
    term.open(b, values);
}

fn main() {}
