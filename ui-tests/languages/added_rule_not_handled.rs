//! A pass to the base language forgets a rule that the extension added.
#![allow(unused)]

use ferrotal::prelude::*;

mod twice {
    use ferrotal::{sf::Sf, types::*};

    ferrotal::language! {
        pub Twice extends Sf;
        sort Expr { twice(effect: Expr<Unit>) -> Unit; }
    }
}

fn lower<'s, T: Ty>(b: &Scope<'s, Sf>, e: Exp<'s, twice::Expr, Terms<Expr>, T>) -> Term<'s, Expr, T> {
    fresh(b, |(n, ..)| match twice::Expr::to_base(b, n, e, |b, e| lower(b, e)) {
        Ok(term) => term,
        // instead: Err(twice::ExprAdded::Twice(is, e)) => b.sequence(lower(b, e), lower(b, e)).cast(is),
        // Nothing for `twice`.
    })
}

fn main() {}
