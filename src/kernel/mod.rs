//! The trusted kernel: storage, singletons, and the typing rules of each language.
//!
//! Only code in here can make a handle. The rest of the crate may read a finished program's data,
//! to print or run it, but has no way to turn data into a handle except `checker::admit`.

pub(crate) mod block;
pub(crate) mod cbn_cps;
pub(crate) mod cbpv;
pub(crate) mod cbuv;
pub(crate) mod ccbpv;
pub(crate) mod ccnf;
pub(crate) mod checker;
pub(crate) mod direct;
mod env;
mod environment;
mod is;
pub(crate) mod lint;
mod many;
mod pinned;
pub mod prim;
pub(crate) mod program;
mod rep;
mod scope;
pub(crate) mod sf;
pub(crate) mod store;
pub(crate) mod table;
pub(crate) mod tree;

use env::Raw;
pub use environment::Environment;
pub use is::{Is, WithAbbreviation};
pub use many::{EachItem, Handle, Index, IntoMany, Many, Marks, Member, Shared, Via};
pub use program::{AnyProgram, Language, LintError, Program, WithProgram};
pub use rep::{Rep, Reps, TypeCases, Unequal};
pub use scope::{Inner, Scope};
pub use store::Literal;
pub use tree::{
    Analyse, Arms, Bind, Binds, Branches, Each, Exp, Exps, Grammar, Grouped, Input, Isolated, Needs, Nest,
    Rebuild, Rec, Rewriter, Seen, Sort, Substitute, Substitutes, Term, Terms, TopLevel, TyBind, Unpack, Uses,
    WithDetached,
};

/// The data behind a handle is not what the handle's type says, which is a fault in the kernel.
#[cold]
#[track_caller]
fn ill_formed() -> ! {
    panic!("a handle does not match its data")
}
