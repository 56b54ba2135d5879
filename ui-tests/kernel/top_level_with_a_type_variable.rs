//! A definition at the top level has a type whose variable is bound further in.
#![allow(unused)]

use ferrotal::cbpv::{Build, Cbpv};
use ferrotal::{TopLevel, types::*};

enum Constant {}
impl TypeFn for Constant {
    type Of<A: Ty> = Thunk<Returner<Int>>;
}

fn define<'t>(top: &TopLevel<'t, Cbpv, Constant>) {
    let b = top.scope();
    b.with_type_variable(|_, a| {
        // instead: let key = b.rep::<Int>();
        let key = a;
        top.for_type(key, b.rep(), || b.delay(b.ret(b.int(0))));
    });
}

fn main() {}
