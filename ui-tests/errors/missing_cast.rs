//! A case does not use its evidence that the rule's conclusion is the term's type.
#![allow(unused)]

use ferrotal::prelude::*;

fn number<'s, T: Ty>(b: &Scope<'s, Sf>, is: Is<Int, T>, n: i64) -> Term<'s, Expr, T> {
    // instead: b.int(n).cast(is)
    b.int(n)
}

fn main() {}
