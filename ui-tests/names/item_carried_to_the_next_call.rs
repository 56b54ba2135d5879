//! An item of a list is kept, to be taken for the next one.
#![allow(unused)]

use ferrotal::{Many, prelude::*};

fn shift<'s, L: Ty>(items: Many<'s, Terms<Expr>, L>) -> Many<'s, Terms<Expr>, L> {
    // instead: let mut last = 0;
    let mut last = None;
    // instead: items.each(|index, item| (last = index.position(), item).1)
    items.each(|_, item| last.replace(item).unwrap_or(item))
}

fn main() {}
