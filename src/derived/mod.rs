//! What is built on the kernel with its public interface alone, and so needs no trust.
//!
//! tests/outside.rs compiles all of it as another crate.

pub(crate) mod agenda;
pub mod block;
pub(crate) mod cbuv;
mod closed;
mod descend;
mod free;
mod infer;
pub(crate) mod language;
mod lemmas;
mod lists;
mod matching;
mod over;
pub(crate) mod released;
pub mod storage;
mod sugar;
pub(crate) mod translate;
mod uses;

pub use closed::TopLevel;
pub use descend::{Any, Input, StandsFor};
pub use language::Builder;
pub use lemmas::{Binding, Lemmas, Shows, cancel};
pub use lists::Beneath;
pub use matching::{AnyExp, AnyRep, AnyTerm};
pub use over::Carries;
pub use released::{
    Analyse, EachItem, Nest, Rebuild, Rewriter, Seen, TypeCases, WithAbbreviation, WithDetached, WithProgram,
};
pub use storage::{Marks, Substitute, Substitutes};
pub use uses::Uses;

/// What the expansion of `language!` uses. It is all safe to use by hand.
#[doc(hidden)]
pub mod __private {
    pub use super::descend::{Descend, Traverse, Visit};
    pub use super::language::{Builds, Evidence, Premise, ScopeMethods, letter};
    pub use super::released::{Inspector, Walk, recast};
    pub use crate::kernel::rules::*;
    pub use pastey::paste;
}
