//! A body is opened at two type variables, and the results are taken to have one type.
#![allow(unused)]

use ferrotal::prelude::*;

struct Copy;
impl Rewrite for Copy {}

fn twice<'s>(b: &Scope<'s, Sf>, body: Input<'s, Expr, TyBind<Var<U0>>>) {
    b.with_type_variable(|b, first| {
        b.with_type_variable(|b, second| {
            let one = body.open(b, first).rewrite(b, &mut Copy);
            // instead: let other = body.open(b, first).rewrite(b, &mut Copy);
            let other = body.open(b, second).rewrite(b, &mut Copy);
            b.if0(b.int(0), one, other);
        })
    })
}

fn main() {}
