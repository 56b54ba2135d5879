//! Evidence that `Int` is `Str` is made by reflexivity, by the kernel's axiom, and by a true proof.
#![allow(unused)]

use ferrotal::prelude::*;

fn reflexivity() {
    // instead: let _: Is<Int, Int> = Is::REFL;
    let _: Is<Int, Str> = Is::REFL;
}

fn axiom() {
    // instead: let _ = Is::<Int, Int>::REFL;
    let _ = Is::<Int, Str>::ASSUMED;
}

fn proof() {
    // instead: let _ = Is::<Int, Int>::by::<Refl<Int>>();
    let _ = Is::<Int, Str>::by::<Refl<Int>>();
}

fn main() {}
