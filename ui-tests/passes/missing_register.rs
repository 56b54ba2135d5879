//! A jump leaves one of its target's registers unset.
#![allow(unused)]

use ferrotal::block::{Args, Block, End, Tal, Val};
use ferrotal::types::*;

fn jump<'s, F>(b: &mut Block<'s, Tal, F>, target: Val<'s, Code<HList![Int, Int]>>, n: Val<'s, Int>) -> End<'s> {
    // instead: b.jump(target, Args::none().value(n).value(n))
    b.jump(target, Args::none().value(n))
}

fn main() {}
