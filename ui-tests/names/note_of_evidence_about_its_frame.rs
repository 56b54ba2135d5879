//! A note holds evidence about its frame, which changes when an inner function reads it.
#![allow(unused)]

use ferrotal::storage::{InScope, Stored};
use ferrotal::{Reps, block::Note, prelude::*};

struct Evidence<F>(F);
impl<F> Stored for Evidence<F> {
    type Handle<'s, T: Ty> = ();
    // instead: type As<T: Ty> = Option<Is<T, T>>;
    type As<T: Ty> = Option<Is<F, T>>;
    fn store<'s, T: Ty>((): Self::Handle<'s, T>) -> InScope<'s, Self::As<T>> {
        None
    }
    fn load<'s, T: Ty>(_: InScope<'s, Self::As<T>>) -> Self::Handle<'s, T> {}
}

enum Equations {}
impl Note for Equations {
    type Key<F> = Reps;
    type Value<F> = Evidence<F>;
}

fn main() {}
