//! A case asks which type its parameter is, and would see the kernel's stand-in.
#![allow(unused)]

use ferrotal::prelude::*;
use std::any::TypeId;

fn is_int<'s, A: Ty>(b: &Scope<'s, Sf>, ty: Rep<'s, A>) -> bool {
    // instead: b.same(ty, b.rep::<Int>()).is_some()
    TypeId::of::<A>() == TypeId::of::<Int>()
}

fn main() {}
