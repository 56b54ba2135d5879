//! The call-by-name meaning of System F.

use crate::kernel::data::{Kind, NodeId};
use crate::lang::interp::by_name::{self, ByName};
use crate::lang::interp::code::Name;
use crate::lang::interp::tree::{Reader, Semantics, Then, malformed};
use crate::{Failure, Options, Outcome, Program, direct::Direct, runtime::Located, types::Ty};
use std::io::Write;

impl<T: Ty> Program<Direct, T> {
    /// Runs the program on the interpreter, with its output going to `out`. Each component of the
    /// result then runs once, from left to right.
    pub fn interpret(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Failure> {
        Ok(self.interpret_located(options, out)?)
    }

    pub(crate) fn interpret_located(
        &self,
        options: &Options,
        out: &mut dyn Write,
    ) -> Result<Outcome, Located> {
        by_name::interpret(&self.data, rules, options, out)
    }
}

pub(in crate::lang) fn rules(
    reader: &mut Reader<ByName>,
    rule: &str,
    premises: &[NodeId],
    then: Then,
) -> Option<Name> {
    let rest = match (rule, premises) {
        ("prim", &[op, operands]) => return reader.prim(op, operands),
        ("fold", &[_, value]) => value,
        ("define", &[value, binder]) => {
            let value = reader.delayed(value);
            reader.under(binder, value)
        }
        ("define_rec", &[group]) => {
            let Kind::Rec { vars, defs, body } = reader.kind(group) else { malformed() };
            reader.group(reader.store.slice(vars), reader.items(defs));
            body
        }
        (
            "app" | "ty_app" | "field" | "case" | "if0" | "unfold" | "unpack" | "sequence",
            &[subject, ref others @ ..],
        ) => {
            let subject = reader.value(subject);
            return reader.eliminate(rule, subject, others, then);
        }
        _ => return Some(reader.introduce(rule, premises)),
    };
    ByName::term(reader, rest, then)
}
