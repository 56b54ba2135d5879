//! What is built on the kernel with its public interface alone, and so needs no trust.
//!
//! tests/outside_derived.rs compiles all of it as another crate.

pub(crate) mod agenda;
pub mod block;
pub(crate) mod cbuv;
mod closed;
mod descend;
mod free;
mod infer;
pub mod interpret;
pub(crate) mod language;
mod lemmas;
mod lists;
mod matching;
mod operators;
mod over;
pub(crate) mod released;
pub mod storage;
mod sugar;
pub(crate) mod translate;
mod uses;

pub use closed::TopLevel;
pub use descend::Input;
pub use language::describe::PlainText;
pub use lemmas::Lemmas;
pub use matching::{AnyExp, AnyRep, AnyTerm};
pub use released::{
    Analyse, EachItem, Nest, Rebuild, Rewriter, Seen, TypeCases, WithAbbreviation, WithDetached, WithProgram,
};
pub use storage::{Marks, Substitute, Substitutes};
pub use uses::Uses;

/// What views and the closures of a pass are made of. Most passes need name none of it.
pub mod view {
    pub use super::descend::{Any, StandsFor};
    pub use super::language::{cross::Follows, support::Builder};
    pub use super::lemmas::{Binding, Shows, cancel};
    pub use super::lists::Beneath;
    pub use super::operators::beta;
    pub use super::over::Carries;
    pub use crate::kernel::{
        Built, Dialect, Lifted, Mode, Name, Names, RowView, SignatureView, TopScope, Under, Unread, Viewed,
    };
}

/// What the expansion of `language!` uses. It is all safe to use by hand.
#[doc(hidden)]
pub mod __private {
    pub use super::descend::{Descend, Traverse, Visit};
    pub use super::language::cross::{Cross, Direction, Image, Pass, Reaches, Steps};
    pub use super::language::describe::{
        Formers, HasFormers, Lacks, Notated, Plain, PlainText, PremiseText, Probe, RuleText, SortText,
    };
    pub use super::language::preserved::{Images, Preserved};
    pub use super::language::support::{Builds, Evidence, HasName, Premise, ScopeMethods, key, letter};
    pub use super::released::{Inspector, Walk, recast};
    pub use crate::kernel::rules::*;
    pub use pastey::paste;
}
