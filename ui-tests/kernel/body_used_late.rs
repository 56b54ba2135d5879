//! A source body is opened under a new variable, and read after that variable's scope has ended.
#![allow(unused)]

use ferrotal::prelude::*;

fn late<'s>(b: &Scope<'s, Sf>, body: Input<'s, Expr, Bind<Int, Int>>, outer: Term<'s, Expr, Int>) {
    let mut opened = body.open(b, outer);
    b.fun(b.rep::<Int>(), |inner, x| {
        // instead: opened = body.open(b, outer);
        opened = body.open(inner, x);
        x
    });
    opened.ty(b);
}

fn main() {}
