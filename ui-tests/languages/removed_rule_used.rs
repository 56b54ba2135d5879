//! A term of an extension is built by a rule that it removed.
#![allow(unused)]

use ferrotal::{Scope, Term, types::*};
use strict::Build;

mod strict {
    use ferrotal::{sf::Sf, types::*};

    ferrotal::language! {
        pub Strict extends Sf;
        // instead: sort Expr {}
        sort Expr, without if0 {}
    }
}

fn choice<'s>(b: &Scope<'s, strict::Strict>) -> Term<'s, strict::Expr, Int> {
    b.if0(b.int(0), b.int(1), b.int(2))
}

fn main() {}
