//! A compiled function on integers is called with a string.
#![allow(unused)]

use ferrotal::embed::{Imports, Instance};
use ferrotal::prelude::*;

fn double(program: &Program<Sf, Fun<Int, Int>>) -> Option<i64> {
    let double = Instance::new(program, Imports::new()).ok()?.into_functions();
    // instead: let argument = 21;
    let argument = String::from("21");
    double.call(argument).ok()
}

fn main() {}
