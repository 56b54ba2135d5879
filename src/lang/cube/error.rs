//! Why a term was refused, and the limits.

use std::fmt;

use crate::front::{Problem, Rejected, Source, Span};

/// The steps of evaluation that any program may take, by default.
pub(crate) const MAX_STEPS: u64 = 30_000_000;
/// The parts that a normal form, or a CPS term with its domains, may have.
const MAX_PARTS: usize = 10_000_000;
/// What each part of a program adds to those two limits.
pub(super) const FOR_EACH_PART: usize = 32;
/// The deepest normal form.
pub(super) const MAX_DEPTH: usize = 1_000_000;

/// What sort of [`Error`] it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A typing rule does not hold, or the corner lacks a pair of sorts.
    IllTyped,
    /// The work would take too many steps, or give too large a term.
    Limit,
    /// The term is outside the grammar of the CPS language.
    NotCps,
    /// The term is a type or a kind, or needs an assumption, so it has no value.
    NotAClosedObject,
}

/// Why the checker or a pass gave no program.
#[derive(Clone, Debug)]
pub struct Error {
    kind: ErrorKind,
    problem: Problem,
}

pub(crate) type Checked<T> = Result<T, Error>;

impl Error {
    pub(crate) fn new(kind: ErrorKind, span: Span, message: impl Into<String>) -> Error {
        Error { kind, problem: Problem::error(span, message) }
    }

    pub(crate) fn limit(problem: Problem) -> Error {
        Error { kind: ErrorKind::Limit, problem }
    }

    pub(crate) fn note(self, note: impl Into<String>) -> Error {
        Error { problem: self.problem.note(note), ..self }
    }

    /// What sort of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The same error at its line of `source`, which is what the program was first read from.
    pub fn located(self, source: &Source) -> Rejected {
        source.reject([self.problem])
    }
}

/// The message, and then each note on a line of its own.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let diagnostic = Source::new("", "").diagnose(self.problem.clone());
        f.write_str(diagnostic.message())?;
        diagnostic.notes().iter().try_for_each(|note| write!(f, "\n{note}"))
    }
}

impl std::error::Error for Error {}

/// Refuses to make `what`, of `size` parts, from a program of `parts`.
pub(super) fn check_size(what: &str, size: usize, parts: usize, span: Span) -> Checked<()> {
    if size <= MAX_PARTS + FOR_EACH_PART * parts {
        return Ok(());
    }
    let message = format!("{what} is larger than the limit of {MAX_PARTS} parts");
    Err(Error::new(ErrorKind::Limit, span, message).note(allowance()))
}

pub(super) fn allowance() -> String {
    format!("each part of the program adds {FOR_EACH_PART} to that limit")
}
