//! Two hidden types of one view are taken to be one.
#![allow(unused)]

use ferrotal::prelude::*;

fn again<'s, T: Ty>(b: &Scope<'s, Sf>, ty: Rep<'s, T>) {
    ty.matching(b, |view| {
        let TypeView::Fun(_, from, to) = view else { return };
        // instead: let _ = [from, from];
        let _ = [from, to];
    })
}

fn main() {}
