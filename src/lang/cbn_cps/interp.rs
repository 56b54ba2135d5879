//! The meaning of call-by-name CPS. Every answer uses `k` exactly once, and no value holds it, so
//! `k` is the machine's stack, and each other continuation is a frame on it.

use crate::kernel::data::{Kind, NodeId};
use crate::lang::interp::by_name::{self, ByName};
use crate::lang::interp::code::Name;
use crate::lang::interp::tree::{Reader, Semantics, Then, malformed};
use crate::{Failure, Options, Outcome, Program, cbn_cps::CbnCps, runtime::Located, types::Ty};
use std::io::Write;

impl<T: Ty> Program<CbnCps, T> {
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

fn rules(reader: &mut Reader<ByName>, rule: &str, premises: &[NodeId], then: Then) -> Option<Name> {
    match (rule, premises) {
        ("suspend" | "delay", &[answer]) => ByName::term(reader, answer, then),
        ("run", &[computation, to]) => {
            let value = ByName::term(reader, computation, before(reader, to, then))?;
            resume(reader, to, value, then)
        }
        ("give" | "int" | "float" | "string" | "tuple" | "inj" | "pack", &[to, ..]) => {
            let value = reader.introduce(rule, premises);
            resume(reader, to, value, then)
        }
        _ => crate::lang::direct::interp::rules(reader, rule, premises, then),
    }
}

/// A continuation's rule, its own premises and the continuation under it, unless it is `k`.
fn frame<'p>(
    reader: &Reader<'p, ByName>,
    continuation: NodeId,
) -> Option<(&'static str, &'p [NodeId], NodeId)> {
    let Kind::Rule(rule, premises) = reader.kind(continuation) else { malformed() };
    let (&under, own) = reader.store.slice(premises).split_last()?;
    (rule.name != "k").then_some((rule.name, own, under))
}

/// Where a value goes that `continuation` waits for: only `k` makes a tail call.
fn before(reader: &Reader<ByName>, continuation: NodeId, then: Then) -> Then {
    if frame(reader, continuation).is_some() { Then::Stay } else { then }
}

fn resume(
    reader: &mut Reader<ByName>,
    mut continuation: NodeId,
    mut value: Name,
    then: Then,
) -> Option<Name> {
    while let Some((rule, own, under)) = frame(reader, continuation) {
        value = reader.eliminate(rule, value, own, before(reader, under, then))?;
        continuation = under;
    }
    Some(value)
}
