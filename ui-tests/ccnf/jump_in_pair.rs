//! A component of a computation pair jumps to a join point outside it.

use ferrotal::ccnf::{Build, Ccnf, Config, Joins};
use ferrotal::{Scope, Term, types::*};

/// `jump` goes to the one join point in scope, and `done` is in the scope of none.
fn under_a_join_point<'s>(
    b: &Scope<'s, Ccnf>,
    jump: Term<'s, Config, Joins<HList![Int], Returner<Int>>>,
    done: Term<'s, Config, Joins<HNil, Returner<Int>>>,
) {
    // instead: b.pair(b.closed(done), b.closed(done));
    b.pair(b.closed(done), b.closed(jump));
}

fn main() {}
