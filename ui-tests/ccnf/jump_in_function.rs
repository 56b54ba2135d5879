//! The body of a function jumps to a join point outside it.

use ferrotal::ccnf::{Build, Ccnf, Config, Joins};
use ferrotal::{Scope, Term, types::*};

/// `jump` goes to the one join point in scope, and `done` is in the scope of none.
fn under_a_join_point<'s>(
    b: &Scope<'s, Ccnf>,
    jump: Term<'s, Config, Joins<HList![Int], Returner<Int>>>,
    done: Term<'s, Config, Joins<HNil, Returner<Int>>>,
) {
    // instead: b.abs(b.bind(b.rep::<Int>(), |b, _| b.closed(done)));
    b.abs(b.bind(b.rep::<Int>(), |b, _| b.closed(jump)));
}

fn main() {}
