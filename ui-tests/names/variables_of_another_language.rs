//! A language takes a sort of System F for that of its variables, so that `reread` would make a variable of it.
#![allow(unused)]

use ferrotal::__private::Linter;
use ferrotal::{Grammar, Language, Sort, prelude::*};

enum Mine {}
impl Language for Mine {
    const LINTER: Linter = Linter::of_trees::<Self>();
}
impl Grammar for Mine {
    // instead: type Variables = Own;
    type Variables = Function;
    type Root = Own;
}

enum Own {}
impl Sort for Own {
    type Language = Mine;
    type Rules = HNil;
}

fn main() {}
