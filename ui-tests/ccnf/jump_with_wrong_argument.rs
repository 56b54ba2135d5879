//! A join point that takes an integer is given a float.

use ferrotal::ccnf::{Build, Ccnf, Joins};
use ferrotal::{Index, Scope, types::*};

fn jump(b: &Scope<Ccnf>) {
    let ty = b.rep::<Joins<HList![Int], Returner<Int>>>();
    // instead: b.jump(ty, Index::of(U0::new()), b.int(1));
    b.jump(ty, Index::of(U0::new()), b.float(1.0));
}

fn main() {}
