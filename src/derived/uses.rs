//! Analyses that give plain data. No type depends on what they find.

use super::Marks;
use crate::kernel::{data::Kind, *};
use crate::types::Ty;

/// How often the variable of each binder of one program is used.
pub struct Uses(Vec<u32>);

impl<L: Grammar, T: Ty> Program<L, T> {
    /// Counts the uses of every variable.
    pub fn uses(&self) -> Uses {
        let store = self.data();
        // A term that is there twice binds its variables twice, so the count goes to the latest binder.
        let (mut uses, mut binders) = (vec![0; store.size(store.root())], vec![None; store.variable_count()]);
        for (id, node) in store.walk(store.root()).enumerate() {
            match store.kind(node) {
                Kind::Bind { var, .. } => binders[var] = Some(id),
                Kind::Var(var) => binders[var].into_iter().for_each(|binder: usize| uses[binder] += 1),
                _ => {}
            }
        }
        Uses(uses)
    }
    /// Runs an analysis that gives plain data. Its variables stand for [`Marks`].
    pub fn analyse<R>(
        &self,
        analysis: impl for<'s> FnOnce(&Scope<'s, L>, Exp<'s, L::Root, Marks, T>) -> R,
    ) -> R {
        Scope::scratch(|b| analysis(b, b.read(self)))
    }
}

impl Uses {
    /// The uses of the variable that `binder` binds. For another program's binder it means nothing.
    pub fn of<'s, L, S, M, A, J>(&self, _: &Scope<'s, L>, binder: Exp<'s, S, M, Bind<A, J>>) -> usize {
        self.0.get(binder.id()).map_or(0, |&uses| uses as usize)
    }
}

impl<'s, L> Scope<'s, L> {
    /// Whether a term is a variable, a constant, or little more, and so is as cheap to copy as to name.
    pub fn is_small<S, T: Ty>(&self, term: Term<'s, S, T>) -> bool {
        const MOST_NODES: usize = 8;
        term.size(self) <= MOST_NODES
    }
}
