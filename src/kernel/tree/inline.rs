//! What an inliner needs: variables that stand for source terms, and measures of what it copies.

use super::*;
use crate::kernel::{scope::*, *};
use crate::types::Ty;

/// The kind of handle that is a [`Substitute`].
pub struct Substitutes<S, V>(Invariant<(S, V)>);

/// What a source variable stands for in a pass that inlines. There can be no third case, so a pass
/// needs no arm for one.
pub enum Substitute<'s, S, V, T> {
    /// A term of the program being built.
    Built(Term<'s, V, T>),
    /// A source term, to be translated where the variable is used.
    Source(Exp<'s, S, Substitutes<S, V>, T>),
}

/// In place of an environment, which only a source term has.
const BUILT: u32 = u32::MAX;

impl<S, V> Sealed for Substitutes<S, V> {}
impl<S, V> Shared for Substitutes<S, V> {}
impl<S, V> Handle for Substitutes<S, V> {
    type At<'s, T: Ty> = Substitute<'s, S, V, T>;
    fn raw<T: Ty>(handle: Self::At<'_, T>, _: Key) -> Raw {
        match handle {
            Substitute::Built(term) => Raw(term.0, BUILT),
            Substitute::Source(exp) => Exps::<S, Self>::raw::<T>(exp, KEY),
        }
    }
    fn wrap<'s, T: Ty>(raw: Raw, _: Key) -> Self::At<'s, T> {
        match raw {
            Raw(node, BUILT) => Substitute::Built(Term::assume(node)),
            _ => Substitute::Source(Exps::<S, Self>::wrap::<T>(raw, KEY)),
        }
    }
    fn variable(raw: Raw, store: &store::Store, _: Key) -> Option<u32> {
        if raw.1 == BUILT { Terms::<V>::variable(raw, store, KEY) } else { None }
    }
}

/// How often each variable of one program is used. No type depends on it.
pub struct Uses(Vec<usize>);

impl<L: Grammar, T: Ty> Program<L, T> {
    /// Counts the uses of every variable.
    pub fn uses(&self) -> Uses {
        let store = &self.data.store;
        let mut uses = vec![0; store.vars.len()];
        for node in store.walk(self.data.root) {
            if let Kind::Var(var) = store.node(node).kind {
                uses[var as usize] += 1;
            }
        }
        Uses(uses)
    }
}

impl Uses {
    /// The uses of the variable that `binder` binds. For another program's binder it means nothing.
    pub fn of<'s, L, S, M, A, J>(&self, b: &Scope<'s, L>, binder: Exp<'s, S, M, Bind<A, J>>) -> usize {
        let Kind::Bind { var, .. } = b.state().source(binder.1).node(binder.0).kind else { ill_formed() };
        self.0.get(var as usize).copied().unwrap_or(0)
    }
}

impl<'s, L> Scope<'s, L> {
    /// Whether a term is a variable, a constant, or little more, and so is as cheap to copy as to name.
    pub fn is_small<S, T: Ty>(&self, term: Term<'s, S, T>) -> bool {
        const MOST_NODES: usize = 8;
        self.state().store.walk(term.0).nth(MOST_NODES).is_none()
    }
}
