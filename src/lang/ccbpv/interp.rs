//! The meaning of closure-converted call-by-push-value: closed code is a thunk like any other.

use crate::kernel::data::{TypeId, Types};
use crate::lang::interp::tree::{self, Meaning};
use crate::types::{Ty, shape::Tag};
use crate::{Failure, Options, Outcome, Program, ccbpv::Ccbpv, runtime::Located};
use std::io::Write;

impl<T: Ty> Program<Ccbpv, T> {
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
    Some(match rule {
        "close" => Meaning::Function,
        "open" => Meaning::Force,
        "inst" => Meaning::First,
        "hoisted" => Meaning::Rec,
        "pack" => Meaning::Pack,
        "unpack" => Meaning::Unpack,
        _ => return crate::lang::cbpv::interp::meaning(rule),
    })
}

/// Whether a type is `exists t. t * code(t -> B)`. No substitution changes the answer.
pub(in crate::lang) fn is_closure(types: &Types, ty: TypeId) -> bool {
    let inside = |ty, tag| Some(types.node(ty)).filter(|node| node.tag == tag);
    let takes_hidden = || {
        let env = inside(inside(inside(ty, Tag::Exists)?.first, Tag::Tuple)?.first, Tag::HCons)?;
        let code = inside(inside(env.second, Tag::HCons)?.first, Tag::Code)?;
        let function = inside(inside(code.first, Tag::HCons)?.first, Tag::Fun)?;
        Some(inside(env.first, Tag::Bound)?.first.0 == 0 && function.first == env.first)
    };
    takes_hidden() == Some(true)
}
