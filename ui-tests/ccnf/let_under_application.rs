//! `(let x <- n in f) v` is not a normal form, and `let x <- n in f v` is.

use ferrotal::ccnf::{Build, Ccnf, Comp};
use ferrotal::{Scope, Term, types::*};

fn apply<'s>(b: &Scope<'s, Ccnf>, n: Term<'s, Comp, Returner<Int>>, f: Term<'s, Comp, Fun<Int, Returner<Int>>>) {
    // instead: b.to(n, b.bind(b.rep(), |b, _| b.tail(b.rep::<Unit>(), b.app(f, b.int(1)))));
    b.app(b.to(n, b.bind(b.rep(), |b, _| b.tail(b.rep::<Unit>(), f))), b.int(1));
}

fn main() {}
