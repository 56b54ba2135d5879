//! `let x <- jump j v in m` would have to come back from the jump.

use ferrotal::ccnf::{Build, Ccnf, Config, Joins};
use ferrotal::{Scope, Term, types::*};

/// `jump` goes to the one join point in scope, and `done` is in the scope of none.
fn under_a_join_point<'s>(
    b: &Scope<'s, Ccnf>,
    jump: Term<'s, Config, Joins<HList![Int], Returner<Int>>>,
    done: Term<'s, Config, Joins<HNil, Returner<Int>>>,
) {
    // instead: b.to(b.ret(b.int(1)), b.bind(b.rep(), |_, _| jump));
    b.to(jump, b.bind(b.rep::<Int>(), |_, _| jump));
}

fn main() {}
