//! The right to name a hidden type.
//!
//! A view names the types that its rule hides, as `Hidden<'x, _, N>`. That is sound because the
//! brand `'x` cannot leave the closure of [`fresh`], a name is spent on one view, and a name belongs
//! to one scope, so that no hidden type mentions a type variable which is bound inside that scope.

use super::{data::VarId, scope::*, *};
use crate::types::*;
use std::marker::PhantomData;

/// The right to name the hidden types of one term, type or statement of the scope `'s`.
pub struct Name<'s, 'x, N = ()> {
    pub(super) b: Scope<'s, ()>,
    /// Variables from this one on were made after the name.
    newer: VarId,
    /// Whether what is built meanwhile is said to come from what this name views.
    pub(super) is_origin: bool,
    brand: Invariant<(&'x (), N)>,
}

macro_rules! names {
    ($($n:ident)*) => {
        $(pub enum $n {})*

        /// What [`fresh`] gives. Take as many as you need, as in `|(outer, inner, ..)|`.
        pub type Names<'s, 'x> = (Name<'s, 'x>, $(Name<'s, 'x, $n>),*);

        fn names<'s>(b: Scope<'s, ()>) -> Names<'s, 's> {
            let (newer, brand) = (VarId::new(b.state().store.vars.len()), PhantomData);
            (
                Name { b, newer, is_origin: true, brand },
                $(Name::<$n> { b, newer, is_origin: false, brand: PhantomData }),*
            )
        }
    };
}
names!(Second Third Fourth Fifth Sixth);

/// Gives `with` six names, each for one `view`. The types that they name cannot leave it.
///
/// Spend the first on the term that is being replaced: what `with` builds is said to come from it.
pub fn fresh<'s, L, R>(b: &Scope<'s, L>, with: impl for<'x> FnOnce(Names<'s, 'x>) -> R) -> R {
    let (b, origin) = (b.plain(), b.state().store.origin);
    let result = deep(move || with(names(b)));
    b.state().store.origin = origin;
    result
}

impl<'s, 'x, N> Name<'s, 'x, N> {
    /// Its scope, in no language: enough for types and for source terms.
    pub fn scope(&self) -> Scope<'s, ()> {
        self.b
    }
    /// Names a type of an inner scope, so that a binder need not know its body's type beforehand.
    ///
    /// `None` if the type mentions a type variable that is newer than the name, and so would escape.
    pub fn for_inner<'i, L, T: Ty>(
        self,
        b: &Under<'i, 's, L>,
        ty: Rep<'i, T>,
    ) -> Option<Is<T, Hidden<'x, 'R', N>>> {
        (b.state().store.types.newest_free(ty.0) < Some(self.newer)).then_some(Is::ASSUMED)
    }
    /// Names the body that gives `ty` when the type variable `a` is put for its `Var<U0>`.
    ///
    /// `None` if the type mentions another type variable that is newer than the name.
    pub fn for_body<'i, L, T: Ty, K>(
        self,
        b: &Under<'i, 's, L>,
        a: Rep<'i, Free<'i>>,
        ty: Rep<'i, T, K>,
    ) -> Option<Is<T, Subst<Hidden<'x, 'B', N>, Free<'i>>>> {
        let store = &mut b.state().store;
        let body = store.types.abstracted(ty.0, store.as_type_variable(a.0)?);
        (store.types.newest_free(body) < Some(self.newer)).then_some(Is::ASSUMED)
    }
}
