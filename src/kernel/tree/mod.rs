//! Tree languages: System F, and any that [`language!`](crate::language) declares.
//!
//! The kernel knows no such language. It knows a few *forms* of premise, and applies rules that are
//! given as types.

mod build;
mod check;
mod closed;
mod read;
pub(super) mod rule;

pub use build::{Arms, Bind, Binds, Each, Rec, Term, Terms, TyBind, Unpack};
pub(crate) use check::admit;
pub(super) use check::lint;
pub use closed::{Grouped, Isolated, Judgement, Lifted, Needs, TopScope};
pub use read::{Branches, Built, Exp, Exps, Mode, Unread};
pub(crate) use rule::PremiseInfo;
pub use rule::{Grammar, Sort, Viewed};

use super::data::{NodeId, VarId};

/// The builders' working space.
#[derive(Default)]
pub(super) struct Workshop {
    /// Each variable of the top level, with its definition once it has one.
    top_level: Vec<(VarId, Option<NodeId>)>,
    placeholders: rustc_hash::FxHashSet<NodeId>,
}
