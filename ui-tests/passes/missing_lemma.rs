//! A type application is translated without the lemma that the family commutes with substitution.
#![allow(unused)]

use ferrotal::prelude::*;

family! {
    Delayed {
        Fun<A, B> => Fun<A, Fun<Unit, B>>;
    }
}

fn instantiate<'s, B: Ty, U: Ty>(
    b: &Scope<'s, Sf>,
    function: Term<'s, Expr, Apply<Delayed, All<B>>>,
    argument: Rep<'s, Apply<Delayed, U>>,
) -> Term<'s, Expr, Apply<Delayed, Subst<B, U>>> {
    // instead: b.ty_app(function, argument).by::<Sym<Commutes<Delayed, B, U>>>()
    b.ty_app(function, argument)
}

fn main() {}
