//! Terms that use no variable from outside, and how to move a source term into one.
//!
//! An isolated term is built in a scope that lies inside no other, so rustc lets no handle in. Its
//! types may still mention the type variables round it, since types are not there at run time.

use super::{free::FreeVariables, read::bind, *};
use crate::kernel::{env::*, scope::*, *};
use crate::stack::deep;
use crate::types::{Erased, Ty, kind::Row};
use std::marker::PhantomData;

/// The form `· ⊢ J`: no variable for a value is free in it.
pub struct Isolated<J>(PhantomData<J>);
/// The form `xs : E ⊢ J` of a source term that [`Exp::detach`] has parted from its free variables.
pub struct Needs<E, J>(PhantomData<(E, J)>);

/// What to do with a detached term, whatever it captures.
pub trait WithDetached<'s, S, M, J> {
    /// What it gives.
    type Out;
    /// Takes what the term's free variables stand for, outermost first, and the term without them.
    fn with<E: Ty>(self, captured: Many<'s, M, E>, term: Exp<'s, S, M, Isolated<Needs<E, J>>>) -> Self::Out;
}

impl<'s, L: Grammar> Scope<'s, L> {
    /// Builds a term in a scope of its own.
    pub fn isolate<S, J>(
        &self,
        build: impl for<'c> FnOnce(&Scope<'c, L>) -> Term<'c, S, J>,
    ) -> Term<'s, S, Isolated<J>> {
        self.isolated(|| build(self).0)
    }

    fn isolated<S, J>(&self, build: impl FnOnce() -> u32) -> Term<'s, S, Isolated<J>> {
        let outer = std::mem::replace(&mut self.state().top.are_hidden, true);
        let node = deep(build);
        self.state().top.are_hidden = outer;
        Term::assume(node)
    }
}

impl<'s, S, M, J> Exp<'s, S, M, Isolated<J>> {
    /// The term, here.
    pub fn open(self) -> Exp<'s, S, M, J> {
        Exp::assume(self.0, self.1)
    }
    /// As [`Scope::isolate`], and takes this term into the new scope, as it needs nothing from the old.
    pub fn isolate<L: Grammar, To, K>(
        self,
        b: &Scope<'s, L>,
        build: impl for<'c> FnOnce(&Scope<'c, L>, Exp<'c, S, M, J>) -> Term<'c, To, K>,
    ) -> Term<'s, To, Isolated<K>> {
        b.isolated(|| build(b, self.open()).0)
    }
}

impl State {
    fn free_in_tree(&mut self, node: u32, env: Env) -> Vec<u32> {
        let Reader { source, root, free, .. } = self.reader(env);
        free.get_or_insert_with(|| FreeVariables::new(source, *root)).of(source, node)
    }
}

impl<'s, S, M: Shared, T: Ty> Exp<'s, S, M, T> {
    /// Parts a term from its free variables, and from no others.
    pub fn detach<L, W: WithDetached<'s, S, M, T>>(self, b: &Scope<'s, L>, with: W) -> W::Out {
        let free = b.state().free_in_tree(self.0, self.1);
        let captured = free.into_iter().map(|var| b.state().lookup(self.1, var)).collect();
        with.with::<Erased>(Many::assume(captured), Exp::assume(self.0, self.1))
    }
}

impl<'s, S, M: Handle, E: Ty, J> Exp<'s, S, M, Needs<E, J>> {
    /// The types of the variables.
    pub fn params<L>(self, b: &Scope<'s, L>) -> Rep<'s, E, Row> {
        let mut state = b.state();
        let (free, source) = (state.free_in_tree(self.0, self.1), state.source(self.1).clone());
        let types: Vec<_> = free.into_iter().map(|var| state.import(self.1, source.var(var).ty)).collect();
        Rep::assume(state.store.types.row(&types))
    }
    /// The term, with its free variables standing for `xs`.
    pub fn open<L>(self, b: &Scope<'s, L>, xs: Many<'s, M, E>) -> Exp<'s, S, M, J> {
        let mut state = b.state();
        let free = state.free_in_tree(self.0, self.1);
        let env = free.into_iter().zip(xs.0).fold(self.1, |env, (var, x)| bind::<M>(&mut state, env, var, x));
        Exp::assume(self.0, env)
    }
}
