//! Tree languages: System F, and any that [`language!`](crate::language) declares.
//!
//! The kernel knows a few *forms* of premise, and applies rules that are given as types.

mod build;
mod check;
mod declare;
pub(crate) mod free;
mod inline;
pub(crate) mod inspect;
mod isolate;
mod nest;
mod node;
mod read;
mod rebuild;
pub(crate) mod rule;
pub(crate) mod top;

pub use build::{Arms, Bind, Binds, Each, Rec, Term, Terms, TyBind, Unpack};
pub(crate) use check::lint;
pub use inline::{Substitute, Substitutes, Uses};
pub use inspect::Seen;
pub use isolate::{Isolated, Needs, WithDetached};
pub use nest::Nest;
pub(crate) use node::{Kind, Node};
pub use read::{Analyse, Branches, Exp, Exps};
pub use rebuild::{Input, Rebuild, Rewriter};
pub use rule::{Grammar, Sort};
pub use top::{Grouped, TopLevel};
