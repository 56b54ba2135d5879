//! A trait object is offered as a proof, since it may name any associated types.
#![allow(unused)]

use ferrotal::types::*;

// instead: type Axiom = Refl<Int>;
type Axiom = dyn Proof<L = Int, R = Str>;

fn prove(_: &Axiom) {}

fn main() {}
