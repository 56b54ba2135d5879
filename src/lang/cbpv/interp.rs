//! The meaning of call-by-push-value.
//!
//! A computation runs until it is terminal: `return v` gives `v`, and a function or a pair gives
//! something to call. So the frame that waits for `m` in `m v` is the `v` pushed on the stack.

use crate::lang::interp::tree::{self, Meaning};
use crate::types::Ty;
use crate::{Failure, Options, Outcome, Program, cbpv::Cbpv, runtime::Located};
use std::io::Write;

impl<T: Ty> Program<Cbpv, T> {
    /// Runs the program on the interpreter, with its output going to `out`.
    pub fn interpret(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Failure> {
        Ok(self.interpret_located(options, out)?)
    }

    pub(crate) fn interpret_located(
        &self,
        options: &Options,
        out: &mut dyn Write,
    ) -> Result<Outcome, Located> {
        tree::interpret(&self.data, meaning, options, out)
    }
}

pub(in crate::lang) fn meaning(rule: &str) -> Option<Meaning> {
    Some(match rule {
        // A type abstraction runs only with its argument pushed, so both can go.
        "main" | "ret" | "ty_abs" | "ty_app" => Meaning::First,
        "to" => Meaning::Let,
        "thunk" => Meaning::Function,
        "force" => Meaning::Force,
        "pair" => Meaning::Pair,
        "fst" => Meaning::Project(0),
        "snd" => Meaning::Project(1),
        _ => return crate::lang::sf::interp::meaning(rule),
    })
}
