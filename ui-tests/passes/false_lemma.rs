//! A lemma says that substituting into a shifted type gives the argument.
#![allow(unused)]

use ferrotal::types::*;

trait Lemma<U: Ty>: Ty {
    // instead: type Proof: Proof<L = Subst<Shift<Self>, U>, R = Self>;
    type Proof: Proof<L = Subst<Shift<Self>, U>, R = U>;
}

impl<T: Ty, U: Ty> Lemma<U> for T {
    type Proof = Cancel<T, U>;
}

fn main() {}
