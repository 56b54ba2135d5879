//! Block languages: a body is a run of statements on variables, and then an exit.

mod data;
mod language;

pub(crate) use data::{Arg, Def, Facts, Stmt};
pub use language::*;

#[derive(Clone, Default)]
pub(crate) struct Workshop;
#[derive(Clone, Default)]
pub(crate) struct Summaries;
