//! `App<Lam<Int>, Int>` and `App<Lam<Int>, Str>` are equal, and their arguments are not.
#![allow(unused)]

use ferrotal::prelude::*;
use ferrotal::types::{App, Beta, Lam, kind::Value};

type Constant<A> = App<Lam<Int>, A>;

fn forge() {
    let is: Is<Constant<Int>, Constant<Str>> = Is::by::<Trans<Beta<Int, Int>, Sym<Beta<Int, Str>>>>();
    // instead: let (_, arguments) = is.within::<Fun<Hole, Hole>>().parts::<Value>();
    let (_, arguments) = is.parts::<Value>();
}

fn main() {}
