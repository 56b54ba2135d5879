//! What is built on the kernel with its public interface alone, and so needs no trust.
//!
//! tests/outside_derived.rs compiles all of it as another crate.

pub(crate) mod agenda;
mod attempt;
mod blank;
pub mod block;
pub(crate) mod cbuv;
mod closed;
mod descend;
mod effect;
mod everywhere;
mod fixed_point;
mod free;
mod infer;
pub mod interpret;
pub(crate) mod language;
mod lemmas;
mod lists;
mod matching;
mod monad;
mod operators;
mod over;
pub(crate) mod released;
mod renaming;
mod singletons;
pub mod storage;
mod sugar;
mod top_down;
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

/// Traversals and analyses of tree languages. Most are methods, and `docs/rewriting.md` is the guide to them.
///
/// | To | Use |
/// |---|---|
/// | Rewrite every term | [`Program::bottom_up`](crate::Program::bottom_up), [`Program::top_down`](crate::Program::top_down) |
/// | Keep state that follows scopes | [`Program::top_down_with`](crate::Program::top_down_with), [`Scoped`](crate::rewrite::Scoped) |
/// | Fail | Their `try_` forms, or [`attempt`](crate::rewrite::attempt()) |
/// | Repeat a pass, and know whether it fired | [`Program::fixed_point`](crate::Program::fixed_point) |
/// | Count uses, and find free variables | [`Uses`](crate::Uses), [`Exp::free_variables`](crate::Exp::free_variables) |
/// | Know whether a term may be dropped or moved | [`Effect`](crate::rewrite::Effect) |
/// | Compare and hash up to renaming | [`Term::class`](crate::Term::class), [`Program::alpha_eq`](crate::Program::alpha_eq) |
/// | Fold a primitive on constants | [`Scope::evaluate`](crate::Scope::evaluate) |
/// | Close a term over its free variables | [`Exp::detached`](crate::Exp::detached) |
/// | Wrap every result | [`Monad`](crate::rewrite::Monad) |
pub mod rewrite {
    pub use super::attempt::{Attempt, attempt};
    pub use super::effect::{Effect, Effects};
    pub use super::fixed_point::FixedPoint;
    pub use super::monad::Monad;
    pub use super::top_down::{Scoped, TopDown};
    pub use super::uses::GroupUses;
}

/// What views and the closures of a pass are made of. Most passes need name none of it.
pub mod view {
    pub use super::descend::{Any, StandsFor};
    pub use super::language::{cross::Follows, support::Builder};
    pub use super::lemmas::{Binding, Shows, cancel};
    pub use super::lists::Beneath;
    pub use super::operators::beta;
    pub use super::over::Carries;
    pub use crate::kernel::{
        Built, Dialect, Lifted, Mode, Name, Names, PrimView, RowView, SignatureView, TopScope, Under, Unread,
        Viewed,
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
