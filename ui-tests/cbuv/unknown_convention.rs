//! A closure of an unknown complex type is called, though nothing says what its stack is.

use ferrotal::cbuv::{Build, Cbuv, Comp, Value};
use ferrotal::{Scope, Term, types::*};

// instead: type Unknown<B> = Eval<B>;
type Unknown<B> = B;

fn run<'s, B: Ty>(b: &Scope<'s, Cbuv>, f: Term<'s, Value, RefVal<Clos<Unknown<B>>>>) -> Term<'s, Comp, B> {
    let call = b.call(f);
    b.eval(call)
}

fn main() {}
