//! A pass gives back the value of a `let` where its body is due.
#![allow(unused)]

use ferrotal::prelude::*;

struct Pass;

impl Rewrite for Pass {
    fn define<'s, A: Ty, B: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        value: Input<'s, Expr, A>,
        body: Input<'s, Expr, Bind<A, B>>,
    ) -> Term<'s, Expr, B> {
        let value = value.rewrite(b, self);
        // instead: body.open(b, value).rewrite(b, self)
        value
    }
}

fn main() {}
