//! A thunk may outlive a join point, so it cannot jump to one.

use ferrotal::ccnf::{Build, Ccnf, Config, Joins};
use ferrotal::{Scope, Term, types::*};

/// `jump` goes to the one join point in scope, and `done` is in the scope of none.
fn under_a_join_point<'s>(
    b: &Scope<'s, Ccnf>,
    jump: Term<'s, Config, Joins<HList![Int], Returner<Int>>>,
    done: Term<'s, Config, Joins<HNil, Returner<Int>>>,
) {
    // instead: b.thunk(b.closed(done));
    b.thunk(b.closed(jump));
}

fn main() {}
