//! Plain data about the block program being built. No rule reads what is set here.

use crate::kernel::{data::*, *};
use std::sync::Arc;

/// Names, marks and tallies of the variables of the program being built, by their ids.
///
/// Each method may panic on the id of another program's variable.
#[derive(Clone, Copy)]
pub struct Ledger<'s>(Scope<'s, ()>);

impl<'s> Ledger<'s> {
    /// The ledger of the program that a scope is in.
    pub fn of<L>(b: &Scope<'s, L>) -> Self {
        Ledger(b.plain())
    }
    /// How a variable is defined.
    pub fn def(self, var: VarId) -> Def {
        self.0.state().store.def(var)
    }
    /// Whether it is a constant or closed code, and so is in reach of closed code.
    pub fn is_static(self, var: VarId) -> bool {
        let store = &self.0.state().store;
        store.def(var).floats() || store.var(var).is_code
    }
    /// Its name.
    pub fn name(self, var: VarId) -> Option<Arc<str>> {
        self.0.state().store.name(var).cloned()
    }
    /// Gives it a name for printing, if it has none.
    pub fn suggest_name(self, var: VarId, name: Option<Arc<str>>) {
        let store = &mut self.0.state().store;
        let var = if let Def::Instance(named, _) = store.def(var) { named } else { var };
        store.suggest_name(var, name.as_ref());
    }
    /// Its marks.
    pub fn marks(self, var: VarId) -> Marks {
        self.0.state().store.marks(var)
    }
    /// Replaces its marks.
    pub fn mark(self, var: VarId, marks: Marks) {
        self.0.state().store.vars[var].marks = marks;
    }
    /// How many of the statements built so far mention it.
    pub fn uses(self, var: VarId) -> u32 {
        self.0.state().store.uses(var)
    }
    /// How many mentions the source variables that stand for it have, less those that have been read.
    pub fn pending(self, var: VarId) -> i32 {
        self.0.state().store.var(var).pending
    }
    /// Replaces what [`pending`](Self::pending) gives, as for source code that is read more than once.
    pub fn set_pending(self, var: VarId, pending: i32) {
        self.0.state().store.vars[var].pending = pending;
    }
    /// The declared functions that have had their first mention since this was last asked.
    pub fn newly_wanted(self) -> Vec<VarId> {
        std::mem::take(&mut self.0.state().blocks.wanted)
    }
}
