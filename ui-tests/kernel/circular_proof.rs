//! A lemma is proved by itself.
#![allow(unused)]

use ferrotal::types::*;

trait Lemma: Ty {
    type Proof: Proof<L = Self, R = Self>;
}

impl<T: Ty> Lemma for T {
    // instead: type Proof = Sym<Refl<T>>;
    type Proof = Sym<<T as Lemma>::Proof>;
}

fn main() {}
