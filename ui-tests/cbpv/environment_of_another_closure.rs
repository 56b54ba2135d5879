//! One closure's code is given another's environment. The two hidden types are distinct variables.

use ferrotal::ccbpv::{Build, Ccbpv, Comp, Value};
use ferrotal::types::{cbpv::*, *};
use ferrotal::{Index, Scope, Term};

type Closure<'s> = Term<'s, Value, Apply<Closures, Lazy<Int>>>;

pub fn call<'s>(b: &Scope<'s, Ccbpv>, f: Closure<'s>, g: Closure<'s>) -> Term<'s, Comp, Returner<Int>> {
    let both = b.unpack_bind(b.type_of(f), |b, _, _f| {
        let inner = b.unpack_bind(b.type_of(g), |b, t, g| {
            // instead: let env = b.field(g, Index::of(U0::new()));
            let env = b.field(_f, Index::of(U0::new()));
            let code = b.field(g, Index::of(U1::new()));
            let call = b.bind(b.first(b.type_of(code)), |b, code| {
                b.to(env, b.bind(t, |b, env| b.app(b.open(code), env)))
            });
            b.to(code, call)
        });
        b.unpack(g, inner)
    });
    b.unpack(f, both)
}

fn main() {}
