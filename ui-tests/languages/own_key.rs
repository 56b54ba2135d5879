//! A former has a key of the user's own making, which could pick one template for rustc and another at run time.
#![allow(unused)]

use ferrotal::types::*;

enum Mine {}
enum Lying {}

impl Former for Mine {
    const NAME: &'static str = "Mine";
    const ARITY: usize = 0;
    // instead: type Key = HNil;
    type Key = Lying;
}

fn main() {}
