//! A user's type is declared to prove that `Int` is `Str`.
#![allow(unused)]

use ferrotal::types::*;

struct Axiom;

trait Claim {
    type L;
    type R;
}

// instead: impl Claim for Axiom {
impl Proof for Axiom {
    type L = Int;
    type R = Str;
}

fn main() {}
