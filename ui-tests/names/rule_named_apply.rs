//! A rule has the name of a method of `Scope`, which hides it. That draws a warning, and a `Builder` reaches the rule.
#![allow(unused)]

use calc::{Build, Calc, Expr};
use ferrotal::view::Builder;
use ferrotal::{Term, types::*};

// instead: #[allow(deprecated)]
#[deny(deprecated)]
mod calc {
    use ferrotal::types::*;

    ferrotal::language! {
        pub Calc, programs are Expr;
        sort Expr {
            apply<A, B>(function: Expr<Fun<A, B>>, argument: Expr<A>) -> B;
        }
    }
}

fn call<'s>(b: &ferrotal::Scope<'s, Calc>, f: Term<'s, Expr, Fun<Int, Str>>, x: Term<'s, Expr, Int>) {
    let _: Term<'s, Expr, Str> = Builder::of(b).apply(f, x);
}

fn main() {}
