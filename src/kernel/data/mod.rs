//! Programs as plain data, for analyses that count, measure or search.
//!
//! Anyone may read a program, and only the kernel makes one: nothing here can be turned into a
//! handle. So a fault in an analysis can make a pass choose badly, but not make it ill typed.
//! Start from [`Program::data`](crate::Program::data).

mod block;
mod budget;
mod datum;
mod ids;
mod store;
mod tree;
pub(crate) mod types;

pub use super::tree::rule::RuleInfo;
pub use block::{Arg, Def, Marks, Stmt};
pub use budget::TypeLimit;
pub use datum::Datum;
pub use ids::{DatumId, List, LiteralId, NodeId, StmtId, TypeId, VarId};
pub(in crate::kernel) use store::Pooled;
pub(crate) use store::{Abbreviation, Origin, Variable};
pub use store::{Literal, Store};
pub use tree::Kind;
pub(crate) use tree::Node;
pub(crate) use types::{TypeNode, Types};
