//! One name is spent at each item of a list.
#![allow(unused)]

use ferrotal::prelude::*;

fn open<'s>(b: &Scope<'s, Sf>, terms: Vec<AnyTerm<'s, Expr>>) {
    // instead: terms.into_iter().for_each(|x| fresh(b, |(n, ..)| _ = x.open(n)));
    fresh(b, |(n, ..)| terms.into_iter().for_each(|x| _ = x.open(n)));
}

fn main() {}
