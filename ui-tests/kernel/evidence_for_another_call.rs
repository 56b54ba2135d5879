//! A call is said to follow a convention whose code has another type.
#![allow(unused)]

use ferrotal::cbuv::{Call, convention::*};
use ferrotal::{Term, types::*};

fn callee<'s, B: Ty, Q: Ty, Other: Ty>(
    // instead: call: Term<'s, Call, Q>,
    call: Term<'s, Call, Other>,
    convention: Convention<'s, B, Q>,
) -> Callee<'s, B> {
    Callee::new(call, convention)
}

fn main() {}
