//! The meaning of the normal form: that of call-by-push-value, and a jump is a `goto`.

use crate::lang::interp::tree::{self, Meaning};
use crate::{Failure, Options, Outcome, Program, ccnf::Ccnf, runtime::Located, types::Ty};
use std::io::Write;

impl<T: Ty> Program<Ccnf, T> {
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

fn meaning(rule: &str) -> Option<Meaning> {
    match rule {
        "closed" | "tail" => Some(Meaning::Last),
        "join" => Some(Meaning::Join),
        "jump" => Some(Meaning::Jump),
        _ => crate::lang::cbpv::interp::meaning(rule),
    }
}
