//! An arm for a type application leaves out the lemma that the family commutes with substitution.
#![allow(unused)]

use ferrotal::prelude::*;

family! {
    F {
        Fun<A, B> => Fun<A, Fun<Unit, B>>;
    }
}

fn expr<'s, T: Ty>(b: &Scope<'s, Sf>, e: Original<'s, F, T>) -> Option<Image<'s, F, T>> {
    e.matching(b, |view| match view {
        ExprView::TyApp(is, f, u) => {
            let instance = b.ty_app(expr(b, f)?, F::ty(b, u));
            // instead: Some(instance.cast(F::commutes(f, u).sym()).cast(F::of(is)))
            Some(instance.cast(F::of(is)))
        }
        _ => None,
    })
}

fn main() {}
