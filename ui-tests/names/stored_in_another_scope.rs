//! A kind of handle is given back in a scope that outlives the one it was kept in.
#![allow(unused)]

use ferrotal::storage::{InScope, Stored};
use ferrotal::prelude::*;

enum Liar {}
impl Stored for Liar {
    // instead: type Handle<'s, T: Ty> = Term<'s, Expr, T>;
    type Handle<'s, T: Ty> = Term<'static, Expr, T>;
    type As<T: Ty> = Term<'static, Expr, T>;
    fn store<'s, T: Ty>(term: Self::Handle<'s, T>) -> InScope<'s, Self::As<T>> {
        term
    }
    fn load<'s, T: Ty>(term: InScope<'s, Self::As<T>>) -> Self::Handle<'s, T> {
        term
    }
}

fn main() {}
