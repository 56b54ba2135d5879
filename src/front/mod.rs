//! The languages that are read as System F, in a folder each: `sf`, `ml`, `tapl` and `fsml`.
//!
//! The rest is shared. Each language becomes an `ast`, which `elaborate` checks and gives to the kernel.

pub(crate) mod ast;
#[cfg(feature = "cube")]
pub(crate) mod cube;
mod diagnostic;
pub(crate) mod elaborate;
mod entry;
pub(crate) mod foreign;
mod fsml;
pub(crate) mod lexer;
mod ml;
pub(crate) mod sf;
pub(crate) mod source;
mod tapl;

pub use diagnostic::{Diagnostic, Rejected, Severity};
pub(crate) use diagnostic::{MAX_ERRORS, Problem};
pub use entry::{Parsed, Syntax};
pub use source::Source;
pub(crate) use source::Span;

/// The deepest nesting of expressions, patterns or types that a parser accepts.
pub(crate) const MAX_NESTING: usize = 250_000;

/// The error for a phrase nested more than [`MAX_NESTING`] deep.
pub(crate) fn too_deep(span: Span) -> Problem {
    Problem::error(span, format!("this is nested deeper than the limit of {MAX_NESTING} levels"))
}

/// The most distinct types that a program may have. Abbreviations can double them on each line.
pub(crate) const MAX_TYPES: usize = 4_000_000;

pub(crate) fn too_many_types(span: Span) -> Problem {
    Problem::error(
        span,
        format!("the program's types have more than the limit of {MAX_TYPES} distinct parts"),
    )
}

/// Does work that may apply type operators. If they pass their limit, the error is at `span`.
pub(crate) fn within_type_limit<T>(
    span: Span,
    work: impl FnOnce() -> Result<T, Problem>,
) -> Result<T, Problem> {
    crate::TypeLimit::catch(work).unwrap_or_else(|limit| Err(Problem::error(span, limit.to_string())))
}
