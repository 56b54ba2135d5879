//! A jump supplies its target's two registers in the wrong order.
#![allow(unused)]

use ferrotal::block::{Args, Block, End, Tal, Val};
use ferrotal::types::*;

fn jump<'s, F>(
    b: &mut Block<'s, Tal, F>,
    target: Val<'s, Code<HList![Int, Float]>>,
    (n, x): (Val<'s, Int>, Val<'s, Float>),
) -> End<'s> {
    // instead: b.jump(target, Args::none().value(n).value(x))
    b.jump(target, Args::none().value(x).value(n))
}

fn main() {}
