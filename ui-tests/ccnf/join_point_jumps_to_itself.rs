//! A join point is not in scope in its own body.

use ferrotal::ccnf::{Build, Ccnf, Config, Joins};
use ferrotal::{Scope, Term, types::*};

/// `jump` goes to the one join point in scope, and `done` is in the scope of none.
fn under_a_join_point<'s>(
    b: &Scope<'s, Ccnf>,
    jump: Term<'s, Config, Joins<HList![Int], Returner<Int>>>,
    done: Term<'s, Config, Joins<HNil, Returner<Int>>>,
) {
    // instead: b.join(b.bind(b.rep(), |_, _| done), jump);
    b.join::<HNil, Int, _>(b.bind(b.rep(), |_, _| jump), jump);
}

fn main() {}
