//! The meaning of System F: call-by-value, from left to right.

use crate::lang::interp::tree::{self, Meaning};
use crate::types::Ty;
use crate::{Failure, Options, Outcome, Program, runtime::Located, sf::Sf};
use std::io::Write;

impl<T: Ty> Program<Sf, T> {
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

/// The other tree languages fall back on this for the rules that they share with System F.
pub(in crate::lang) fn meaning(rule: &str) -> Option<Meaning> {
    Some(match rule {
        "int" | "float" | "string" | "lambda" | "fold" | "unfold" | "pack" => Meaning::Last,
        "define" | "unpack" => Meaning::Let,
        "sequence" => Meaning::Sequence,
        "define_rec" => Meaning::Rec,
        "prim" => Meaning::Prim,
        "tuple" => Meaning::Tuple,
        "field" => Meaning::Field,
        "inj" => Meaning::Inj,
        "abs" | "ty_abs" => Meaning::Function,
        "app" => Meaning::Apply,
        "ty_app" => Meaning::Force,
        "if0" => Meaning::If0,
        "case" => Meaning::Case,
        _ => return None,
    })
}
