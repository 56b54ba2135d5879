//! What the variables of a source stand for, and moving source code into a closed scope.
//!
//! The pass chooses which variables go with the code, and gives a value for each. Reading the code
//! panics if it meets any other.

use super::{read::Cursor, *};
use crate::kernel::{data::*, env::*, handle::*, scope::*, *};
use crate::types::*;
use std::{marker::PhantomData, sync::Arc};

/// A statement of a source program, and what the variables there stand for in scope `'s`.
#[derive(Clone, Copy)]
pub struct Point<'s>(Cursor, PhantomData<&'s ()>);

macro_rules! points {
    ($($handle:ident),*) => {$(
        impl<'s, F, R, T> $handle<'s, F, R, T> {
            /// Where it starts.
            pub fn point(self) -> Point<'s> {
                Point(self.0, PhantomData)
            }
        }
    )*};
}
points!(Body, Group, Join);

impl<'s> Point<'s> {
    /// The statement.
    pub fn at(self) -> StmtId {
        self.0.0
    }
    /// Its program, as plain data.
    pub fn source<L>(self, b: &Scope<'s, L>) -> Arc<Store> {
        b.state().reader(self.0.1).source.clone().unwrap_or_else(|| ill_formed())
    }
    /// Two points of one pass with the same number have the same variables, standing for the same.
    pub fn environment(self) -> usize {
        self.0.1.0 as usize
    }
    /// The newest variable of this closed scope, and the point without it.
    pub fn newest<L>(self, b: &Scope<'s, L>) -> Option<(VarId, Point<'s>)> {
        let chains = &b.state().chains;
        let (var, older) = chains.newest(self.0.1).filter(|it| chains.are_in_one_scope(self.0.1, it.1))?;
        Some((var, Point((self.0.0, older), PhantomData)))
    }
    /// What a variable stands for, as plain data.
    pub fn target<L>(self, b: &Scope<'s, L>, var: VarId) -> Option<VarId> {
        b.state().search(self.0.1, var).map(VarId::from_raw)
    }
    /// What a type variable stands for.
    pub fn ty<L>(self, b: &Scope<'s, L>, var: VarId) -> Option<AnyOf<'s, Reps>> {
        b.state().search_type(self.0.1, var).map(AnyOf::assume)
    }
    /// Adds to `found` the value that a variable stands for, or for a label those that a jump to it passes.
    pub fn values<L>(self, b: &Scope<'s, L>, var: VarId, found: &mut Vec<AnyOf<'s, Values>>) {
        let Some(target) = self.target(b, var) else { return };
        let state = b.state();
        match state.store.def(target) {
            Def::Bound(_, live) => found.extend(state.store.slice(live).iter().map(|&it| AnyOf::assume(it))),
            _ if state.is_label(self.0.1, var) => {}
            _ => found.push(AnyOf::assume(target)),
        }
    }
    /// The label that a variable stands for, if that is of this block's frame.
    pub fn label<L, F>(self, b: &Block<'s, L, F>, var: VarId) -> Option<AnyOf<'s, Labels<F>>> {
        let (target, state) = (self.target(b, var)?, b.state());
        (state.is_label(self.0.1, var) && state.is_in_frame(target)).then(|| AnyOf::assume(target))
    }
}

impl State {
    fn is_label(&self, env: Env, var: VarId) -> bool {
        matches!(self.source(env).def(var), Def::Label(_) | Def::Return)
    }
}

/// Gives the value in the closed scope `'c` for one of `'s`, or `None` to leave it behind.
pub trait Carry<'c, 's, L, F>:
    for<'x> FnMut(&mut Block<'c, L, F>, Val<'s, Hidden<'x, 'T'>>) -> Option<Val<'c, Hidden<'x, 'T'>>>
{
}
impl<'c, 's, L, F, C> Carry<'c, 's, L, F> for C where
    C: for<'x> FnMut(&mut Block<'c, L, F>, Val<'s, Hidden<'x, 'T'>>) -> Option<Val<'c, Hidden<'x, 'T'>>>
{
}

/// An environment in which the chosen variables stand for values of the closed scope. `own` gives
/// those that the code binds itself.
fn moved<'c, 's, L, F>(
    b: &mut Block<'c, L, F>,
    env: Env,
    chosen: &[VarId],
    carry: &mut dyn Carry<'c, 's, L, F>,
    own: &mut dyn FnMut(&mut Block<'c, L, F>, VarId) -> Option<VarId>,
) -> Env {
    let mut inner = b.state().chains.for_code(env);
    for &var in chosen {
        let value = own(b, var).or_else(|| {
            let state = b.state();
            let target = VarId::from_raw(state.search(env, var)?);
            let (def, ty) = (state.store.def(target), state.store.type_of(target));
            let live =
                if let Def::Bound(_, live) = def { state.store.slice(live).to_vec() } else { Vec::new() };
            let is_label = state.is_label(env, var);
            drop(state);
            let mut carry = |var| {
                if Ledger::of(b).is_static(var) { Some(var) } else { Some(carry(b, Val::assume(var))?.0) }
            };
            match def {
                Def::Bound(label, _) => {
                    let live = live.into_iter().map(carry).collect::<Option<_>>()?;
                    Some(b.state().bound(label, &live, ty))
                }
                _ if is_label => Some(target),
                _ => carry(target),
            }
        });
        inner = value.map_or(inner, |value| b.state().bind_value(inner, var, value));
    }
    inner
}

macro_rules! moves {
    ($($handle:ident),*) => {$(
        impl<'s, F, R, T: Ty> $handle<'s, F, R, T> {
            /// The same, in a closed block of the same frame, with the `chosen` variables in rising order.
            /// Constants and closed code go as they are, and `carry` is asked for the other values.
            pub fn moved<'c>(
                self,
                _: Outer<'c, 's>,
                b: &mut Block<'c, Tal, F>,
                chosen: &[VarId],
                carry: &mut dyn Carry<'c, 's, Tal, F>,
            ) -> $handle<'c, F, R, T> {
                $handle::assume((self.0.0, moved(b, self.0.1, chosen, carry, &mut |_, _| None)))
            }
        }
    )*};
}
moves!(Body, Join);

impl<'s, F, M: DataMap, G: Ty> Group<'s, F, Reading<Cps, M>, G> {
    /// One of the functions, in a closed scope, as by [`Body::moved`]. `sibling` is asked for the
    /// group's own functions.
    pub fn moved<'c, L, F2, S: Ty>(
        self,
        _: Outer<'c, 's>,
        b: &mut Block<'c, L, F2>,
        (index, chosen): (Index<G, S>, &[VarId]),
        carry: &mut dyn Carry<'c, 's, L, F2>,
        mut sibling: impl for<'x> FnMut(
            &mut Block<'c, L, F2>,
            Index<G, Hidden<'x, 'S'>>,
        ) -> Val<'c, M::Cont<Hidden<'x, 'S'>>>,
    ) -> Definition<'c, Reading<Cps, M>, S> {
        let source = Point(self.0, PhantomData).source(b);
        let stmt = source.stmt(self.0.0);
        let own = source.binders(&stmt);
        let env = moved(b, self.0.1, chosen, carry, &mut |b, var| {
            Some(sibling(b, Index::assume(own.binary_search(&var).ok()? as u32)).0)
        });
        Definition::assume((own[index.position()], env))
    }
}
