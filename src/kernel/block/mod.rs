//! Block languages.
#[derive(Clone, Default)]
pub(crate) struct Def;
#[derive(Clone, Default)]
pub(crate) struct Facts {
    pub top_level: bool,
}
#[derive(Clone, Default)]
pub(crate) struct Stmt;
#[derive(Clone, Default)]
pub(crate) struct Workshop;
#[derive(Clone, Default)]
pub(crate) struct Summaries;
