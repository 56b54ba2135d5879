//! Hoisting: figure 7.3 of Guillemette's thesis.
//!
//! ```text
//! fun [a] -> .. let code (x : a) = e in .. code ..   =>   code [a] (x : a) = e
//!                                                         fun [a] -> .. code [a] ..
//! ```
//!
//! Types do not change, so every case is the one that keeps its construct. The two languages differ
//! in one rule, [`Block::code`]: in `Hoisted` it defines code at the top level, generalised over
//! the type variables that the code mentions. Only closed code can be given to that rule, which is
//! why this pass cannot start from `Cps`.

use crate::block::{keep, *};
use crate::{Program, types::*};

/// Moves all code to the top level, closing it over its type variables.
pub fn hoist<T: Ty>(program: &Program<Closed, T>) -> Program<Hoisted, T> {
    program.translate(&mut Hoist)
}

struct Hoist;

impl Pass for Hoist {
    type From = Closed;
    type To = Hoisted;
    type Map = Id;

    keep!(code, if0, case, label, jump, call, tail_call);
}

impl CodePass for Hoist {
    keep!(closure, inst);
}
