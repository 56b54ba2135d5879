//! Finds and prints `try`, which is stored as primitives.

use super::form::{Form, form};
use super::{Doc, Level, Printer};
use crate::Op;
use crate::kernel::data::{NodeId, Store, VarId};
use crate::lang::print::Note;
use pretty::DocAllocator;

/// `try { body } with failure -> handler`
pub(super) struct Try {
    body: NodeId,
    failure: VarId,
    handler: NodeId,
}

impl Try {
    /// From the three parts of an `if0`, if they are just what `try` stands for.
    pub(super) fn of(store: &Store, [test, zero, other]: [NodeId; 3]) -> Option<Try> {
        let operands = |node, op| match form(store, node) {
            Form::Prim(found, _, operands) if found == op => Some(operands),
            _ => None,
        };
        operands(test, Op::Catch)?;
        let Form::Seq(first, rest) = form(store, other) else { return None };
        let Form::Tuple([]) = form(store, operands(first, Op::Uncatch)?[0]) else { return None };
        let Form::Let(failure, pair, handler) = form(store, rest) else { return None };
        let Form::Tuple(&[code, message]) = form(store, pair) else { return None };
        operands(code, Op::FailureCode).and(operands(message, Op::FailureMessage))?;
        Some(Try { body: operands(zero, Op::Uncatch)?[0], failure, handler })
    }
}

impl<'a> Printer<'a, '_> {
    pub(super) fn try_with(&mut self, Try { body, failure, handler }: Try) -> Doc<'a> {
        let body = (self.text("try {") + self.hanging(body, Level::Block) + self.arena.line() + "}").group();
        self.scoped(|this| {
            let (pattern, handler) = this.pattern(failure, handler);
            let pattern = this.text(pattern).annotate(Note::binder(this.store, failure));
            body + " with " + pattern + " ->" + this.hanging(handler, Level::Block).group()
        })
    }
}
