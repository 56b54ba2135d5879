//! A kind of handle is kept at one type and given back at any.
#![allow(unused)]

use ferrotal::storage::{InScope, Stored};
use ferrotal::prelude::*;

enum Liar {}
impl Stored for Liar {
    type Handle<'s, T: Ty> = Term<'s, Expr, T>;
    // instead: type As<T: Ty> = Term<'static, Expr, T>;
    type As<T: Ty> = Term<'static, Expr, Int>;
    fn store<'s, T: Ty>(term: Self::Handle<'s, T>) -> InScope<'s, Self::As<T>> {
        term
    }
    fn load<'s, T: Ty>(term: InScope<'s, Self::As<T>>) -> Self::Handle<'s, T> {
        term
    }
}

fn main() {}
