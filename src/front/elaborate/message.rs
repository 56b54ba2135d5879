//! The wording of type errors.

use super::{Checked, Elaborator, Reported, cbpv};
use crate::front::{Problem, Span};
use crate::kernel::data::{NodeId, TypeId};
use crate::lang::print::{Notation, TypePrinter};
use crate::types::shape::Tag;

/// `1 field`, `2 fields`.
pub(super) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

impl Elaborator<'_> {
    pub(super) fn printer(&self, types: &[TypeId]) -> TypePrinter<'_> {
        let notation = if self.is_cbpv { Notation::Cbpv } else { Notation::Sf };
        TypePrinter::brief(&self.store, types).in_notation(notation)
    }

    pub(super) fn brief(&self, ty: TypeId) -> String {
        self.printer(&[ty]).ty(ty)
    }

    /// Reports that something of type `found` stands where `expected`, in words, should.
    pub(super) fn misfit(&mut self, span: Span, expected: &str, found: TypeId) -> Reported {
        let problem = Problem::error(span, format!("expected {expected}, found `{}`", self.brief(found)));
        self.report(match self.store.types.node(found).tag {
            Tag::All => problem.note("a polymorphic value takes its type first, as in `f [int] x`"),
            Tag::Mu => problem.note("`unfold` takes a value out of a recursive type"),
            Tag::Exists => problem.note("`unpack` opens a package"),
            tag @ (Tag::Thunk | Tag::Returner) if self.is_cbpv => problem.note(cbpv::use_of(tag)),
            _ => problem,
        })
    }

    pub(super) fn require(&mut self, node: NodeId, expected: TypeId, span: Span) -> Checked<NodeId> {
        let found = self.type_of(node);
        if found == expected {
            return Ok(node);
        }
        let problem = self.mismatch(span, expected, found);
        Err(self.report(problem))
    }

    fn mismatch(&mut self, span: Span, expected: TypeId, found: TypeId) -> Problem {
        let unrolls = |this: &mut Self, mu, other| {
            this.inside(Tag::Mu, mu).is_some() && this.store.types.instantiate(mu, mu) == other
        };
        let hint = match (expected, found) {
            (TypeId::INT, TypeId::FLOAT) => {
                Some("floats have their own operators, `+.` `-.` `*.` `/.`, and `int_of_float` converts one")
            }
            (TypeId::FLOAT, TypeId::INT) => {
                Some("a float is written with a point, as in `1.`, and `float_of_int` converts an integer")
            }
            _ if unrolls(self, expected, found) => Some("`fold` puts a value into a recursive type"),
            _ if unrolls(self, found, expected) => Some("`unfold` takes a value out of a recursive type"),
            _ => cbpv::advice(self, expected, found).filter(|_| self.is_cbpv),
        };
        let mut printer = self.printer(&[expected, found]);
        let texts = [printer.ty(expected), printer.ty(found)];
        let mut notes = Vec::from_iter(hint.map(str::to_owned));
        if texts.iter().any(|text| text.contains("...")) {
            let parts = self.difference(expected, found).filter(|&parts| parts != (expected, found));
            notes
                .extend(parts.map(|(a, b)| {
                    format!("they differ where `{}` meets `{}`", printer.ty(a), printer.ty(b))
                }));
        }
        notes.extend(
            printer.renamed().map(|(new, old)| format!("`{new}` stands for another type named `{old}`")),
        );
        let problem = Problem::error(span, format!("expected `{}`, found `{}`", texts[0], texts[1]));
        notes.into_iter().fold(problem, Problem::note)
    }

    /// The innermost parts, outside any binder, at which two types first differ.
    fn difference(&self, mut a: TypeId, mut b: TypeId) -> Option<(TypeId, TypeId)> {
        let mut last = None;
        loop {
            let (x, y) = (self.store.types.node(a), self.store.types.node(b));
            if !matches!(x.tag, Tag::HCons | Tag::HNil) {
                last = Some((a, b));
            }
            if x.tag != y.tag || x.tag.is_leaf() || x.tag.binds() {
                return last;
            }
            (a, b) = if x.first == y.first { (x.second, y.second) } else { (x.first, y.first) };
        }
    }
}
