//! The identity on an unknown complex type. Only a pattern for an atomic value binds a variable.

use ferrotal::cbuv::{Build, Cbuv};
use ferrotal::{Program, types::*};

// instead: type Argument = RefVal<Var<U0>>;
type Argument = Var<U0>;

fn main() {
    Program::<Cbuv, RefVal<Clos<All<Fun<Argument, Gives<Argument>>>>>>::new(|b| {
        let code = b.ty_bind::<_, Fun<Argument, Gives<Argument>>>(|b, a| {
            b.on_ref(b.bind(b.fill::<RefVal<Hole>, _, _>(a), |b, x| b.on_eval(b.ret(x))))
        });
        b.main(b.ret(b.clos(b.on_type(code))))
    });
}
