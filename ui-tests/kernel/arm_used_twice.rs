//! One arm is both ways out of a branch, so its variables would be bound twice.
#![allow(unused)]

use ferrotal::block::{Arm, Block, Cps, End, Val};
use ferrotal::types::*;

fn branch<'s, F>(b: &mut Block<'s, Cps, F>, n: Val<'s, Int>, zero: Arm<'s, F, HNil>, other: Arm<'s, F, HNil>) -> End<'s> {
    // instead: b.if0(n, zero, other)
    b.if0(n, zero, zero)
}

fn main() {}
