//! Two ways to run call-by-unboxed-value: an abstract machine, and the reduction semantics.
//!
//! `annotate` makes the `code` that `machine` runs, and `result` reads its answer. `reduce` rewrites
//! `untyped` terms, and `read_back` gives the term that a state of the machine stands for.

mod annotate;
mod code;
mod handlers;
mod machine;
mod read_back;
mod reduce;
mod result;
mod untyped;

pub use reduce::Reduction;
pub use untyped::Untyped;

use super::{Cbuv, spine::NATURALS};
use crate::lang::cbuv::primitive::Action;
use crate::runtime::scalar::wrap;
use crate::types::Ty;
use crate::{Failure, Options, Outcome, Program, runtime::Located};
use std::io::Write;

impl<T: Ty> Program<Cbuv, T> {
    /// Runs it on the abstract machine, with its output going to `out`.
    ///
    /// The outcome counts the objects that it allocated and the depth of its stack.
    pub fn interpret(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Failure> {
        Ok(self.interpret_located(options, out)?)
    }

    pub(crate) fn interpret_located(
        &self,
        options: &Options,
        out: &mut dyn Write,
    ) -> Result<Outcome, Located> {
        machine::run(&self.data, options, out, None)
    }

    /// As [`interpret`](Self::interpret), and gives `watch` the term that each state of the machine
    /// stands for, the first and the last included.
    ///
    /// Each is at most three steps of a [`Reduction`] on from the one before. Reading a state back
    /// takes time in its size, and no cell or array is freed.
    pub fn trace(
        &self,
        options: &Options,
        out: &mut dyn Write,
        mut watch: impl FnMut(Untyped),
    ) -> Result<Outcome, Failure> {
        Ok(machine::run(&self.data, options, out, Some(&mut watch))?)
    }

    /// A listing of what the machine runs: no types, registers for variables, and tags for shapes.
    /// It is for reading and comparing, and its layout may change.
    pub fn machine_code(&self) -> String {
        annotate::annotate(&self.data).to_string()
    }
}

/// The results of a primitive that only this language has. All take and give integers.
fn arithmetic(action: Action, operands: &[i64]) -> Result<Vec<i64>, Failure> {
    match (action, operands) {
        (Action::DivMod, [_, 0]) => Err(Failure::DivisionByZero),
        (Action::DivMod, [a, b]) => Ok(vec![wrap(a / b), a % b]),
        (Action::Negate, [n]) => Ok(vec![wrap(-n)]),
        (Action::AddNat, [a, b]) => Ok(vec![(a + b) & NATURALS]),
        (Action::IntOfNat, &[n]) => Ok(vec![n]),
        (Action::Error, [code, ..]) => Err(Failure::Fail(format!("error {code}"))),
        (Action::End, &[status]) => Err(Failure::Exit(status as i32)),
        _ => stuck(),
    }
}

#[cold]
#[track_caller]
fn stuck() -> ! {
    panic!("a checked program is stuck")
}
