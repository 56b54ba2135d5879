//! A list is typed by a function type whose image is a row. Another family's image could be longer.
#![allow(unused)]

use ferrotal::{Many, Marks, Via, prelude::*};

family! {
    Domain {
        Fun<A, B> => A;
    }
}

// instead: type Row = HList![Int];
type Row = Fun<HList![Int], HList![Int, Int]>;

fn retype<'s>(b: &Scope<'s, Sf>, one: Many<'s, Marks, HList![Int]>) -> Many<'s, Via<Marks, Domain>, Row> {
    Many::from_applied(b.rep_of_kind(), one)
}

fn main() {}
