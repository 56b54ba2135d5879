//! What the checker says. Types are shown as they were written, in the names that are in scope.

use super::Checker;
use crate::front::Span;
use crate::lang::cube::machine::Thunk;
use crate::lang::cube::store::Id;
use crate::lang::cube::{Corner, Error, ErrorKind, print};

/// The steps that showing one type may take.
const STEPS: usize = 100_000;

fn ill_typed(span: Span, message: impl Into<String>) -> Error {
    Error::new(ErrorKind::IllTyped, span, message)
}

/// `needed` has just one pair beside `(*, *)`.
pub(super) fn outside_corner(allowed: Corner, needed: Corner, span: Span) -> Error {
    let (pair, meaning) = match needed {
        Corner::F => ("(□, *)", "an object take a type"),
        Corner::WeakOmega => ("(□, □)", "a type take a type"),
        _ => ("(*, □)", "a type take an object"),
    };
    ill_typed(span, format!("this needs the pair of sorts {pair}, which the corner `{allowed}` lacks"))
        .note(format!("that pair lets {meaning}, and the corner `{}` adds it", allowed.join(needed)))
}

pub(super) fn abstraction_of_a_kind(span: Span) -> Error {
    ill_typed(span, "the body of this abstraction is a kind")
        .note("its type would end in `□`, which has no type")
}

impl Checker {
    fn brief(&self, term: Id) -> String {
        print::brief(&self.machine.store, self.globals.len(), &self.binders, term)
    }

    /// A type as it was written, and its normal form if that reads differently.
    fn show(&mut self, ty: Thunk) -> (String, Option<String>) {
        let depth = self.depth();
        let written = self.machine.attempt(STEPS, |machine| machine.written(ty, depth));
        let written = written.map_or("...".into(), |term| self.brief(term));
        let normal = self.machine.attempt(STEPS, |machine| machine.normal(ty, depth, false));
        let normal = normal.map(|term| self.brief(term)).filter(|normal| *normal != written);
        (written, normal)
    }

    pub(super) fn misfit(&mut self, what: &str, ty: Thunk, span: Span) -> Error {
        let shown = self.show(ty);
        with_normal_form(
            ill_typed(span, format!("expected {what}, found a term of type `{}`", shown.0)),
            shown,
        )
    }

    pub(super) fn mismatch(&mut self, expected: Thunk, found: Thunk, span: Span) -> Error {
        let (expected, found) = (self.show(expected), self.show(found));
        let error = ill_typed(span, format!("expected `{}`, found `{}`", expected.0, found.0));
        [expected, found].into_iter().fold(error, with_normal_form)
    }
}

fn with_normal_form(error: Error, (written, normal): (String, Option<String>)) -> Error {
    match normal {
        Some(normal) => error.note(format!("`{written}` is `{normal}`")),
        None => error,
    }
}
