//! The trusted kernel: storage, singletons, handles, and the means to apply typing rules.
//!
//! Only code in here can make a handle, and it depends on `proofs/` alone. The rest of the crate
//! may read a finished program's data, to print or run it, but has no way to turn data into a
//! handle except [`tree::admit`], which checks it first. docs/guarantee.md lists the axioms.

pub mod block;
pub mod data;
pub(crate) mod env;
mod handle;
mod is;
pub(crate) mod lint;
mod many;
mod name;
mod op;
pub mod prim;
mod prim_view;
pub(crate) mod program;
mod rep;
mod rows;
mod scope;
mod stack;
mod storage;
mod table;
pub(crate) mod tree;
mod type_view;

pub use data::{Literal, TypeLimit};
pub use handle::{Handle, InScope, Member, Shared, Storable, Stored};
pub use is::Is;
pub use lint::LintError;
pub use many::{Index, IntoMany, Many, Via};
pub use name::{Name, Names, fresh};
pub use op::Op;
pub use prim_view::PrimView;
pub use program::{AnyProgram, Dialect, Language, Program};
pub use rep::{Rep, Reps, Signatures};
pub use rows::{Append, Environment, Gather, ListKind};
pub use scope::{Inner, Scope, Under};
#[cfg(feature = "testing")]
pub(crate) use stack::WATCHER;
pub use stack::deep;
pub use storage::{AnyOf, Hides, Kept, One, Own, Packed, Typed};
pub use table::{Class, Classes, Keyed, Map, Table};
pub use tree::{
    Arms, Bind, Binds, Branches, Built, Each, Exp, Exps, Grammar, Grouped, Isolated, Lifted, Mode, Needs,
    Rec, Sort, Term, Terms, TopScope, TyBind, Unpack, Unread, Viewed,
};
pub use type_view::{RowView, SignatureView, TypeView};

/// What the expansion of `language!` uses. It is all safe to use by hand.
#[doc(hidden)]
pub mod rules {
    pub use super::tree::rule::{
        At, Concludes, Constant, Constants, DataOf, Form, Found, IndexOf, Letters, Metavariables, Named,
        PremisesOf, PrimOf, RepOf, Rule, RuleInfo, Sub, found, info, is_applicable, kept, make, plain,
    };
    pub use super::{lint::Linter, tree::Judgement};
    pub use crate::types::family::{Kept, Rewrites};
    pub use crate::types::nominal::{Bit, FormerInfo, Lowerings, Lowers};
    pub use crate::types::shape::{Instance, Schema, Shifted};
}

/// The data behind a handle is not what the handle's type says, which is a fault in the kernel.
#[cold]
#[track_caller]
fn ill_formed() -> ! {
    panic!("a handle does not match its data")
}
