//! A singleton is unfolded and then translated, where the rule wants it translated and then unfolded.
#![allow(unused)]

use ferrotal::{TypeView, prelude::*};

family! {
    F {
        Fun<A, B> => Fun<A, Fun<Unit, B>>;
    }
}

fn unfold<'s, T: Ty>(b: &Scope<'s, Sf>, ty: Rep<'s, T>) {
    ty.matching(b, |view| {
        let TypeView::Mu(_, mu) = view else { return };
        let (before, image) = (F::ty(b, b.instantiate(mu, mu)), F::ty(b, mu));
        // instead: let _ = [b.instantiate(image, image), before.cast(F::commutes(mu, mu))];
        let _ = [b.instantiate(image, image), before];
    })
}

fn main() {}
