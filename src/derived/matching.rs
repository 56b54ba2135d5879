//! Shorthands for one view, and for handles whose type is forgotten.

use crate::kernel::{prim::Prim, *};
use crate::types::*;

/// A term of sort `S`, at some type.
pub type AnyTerm<'s, S> = AnyOf<'s, Terms<S>>;
/// The singleton of some value type.
pub type AnyRep<'s> = AnyOf<'s, Reps>;
/// A source term of sort `S`, at some type.
pub type AnyExp<'s, S, M> = AnyOf<'s, Exps<S, M>>;

impl<'s, S: Viewed, M: Shared, T: Ty> Exp<'s, S, M, T> {
    /// Gives its [`view`](Self::view) to a `match`. To look deeper than one rule, use [`fresh`].
    pub fn matching<L, R>(
        self,
        b: &Scope<'s, L>,
        with: impl for<'x> FnOnce(S::View<'s, 'x, M, T, ()>) -> R,
    ) -> R {
        fresh(b, |names| with(self.view(names.0)))
    }
}

impl<'s, S: Viewed, T: Ty> Term<'s, S, T> {
    /// Gives its [`view`](Self::view) to a `match`. To look deeper than one rule, use [`fresh`].
    pub fn matching<L, R>(
        self,
        b: &Scope<'s, L>,
        with: impl for<'x> FnOnce(S::View<'s, 'x, Built, T, ()>) -> R,
    ) -> R {
        fresh(b, |names| with(self.view(names.0)))
    }
}

impl<'s, L: Ty, R: Ty> Prim<'s, L, R> {
    /// Gives its [`view`](Self::view) to a `match`.
    pub fn matching<Lang, Out>(
        self,
        b: &Scope<'s, Lang>,
        with: impl for<'x> FnOnce(PrimView<L, R, Hidden<'x, 'A'>, Hidden<'x, 'P'>, Hidden<'x, 'R'>>) -> Out,
    ) -> Out {
        fresh(b, |names| with(self.view(names.0)))
    }
}

impl<'s, S> AnyOf<'s, Terms<S>> {
    /// The term, if it has this type.
    pub fn at<L: Grammar, T: Ty>(self, b: &Scope<'s, L>, ty: Rep<'s, T>) -> Option<Term<'s, S, T>> {
        self.with(|term| Some(term.cast(b.same(b.type_of(term), ty)?)))
    }
    /// Its type.
    pub fn ty<L: Grammar>(self, b: &Scope<'s, L>) -> AnyRep<'s> {
        self.with(|term| AnyOf::new(b.type_of(term)))
    }
}

impl<'s, S, M> AnyOf<'s, Exps<S, M>> {
    /// The source term, if it has this type.
    pub fn at<L, T: Ty>(self, b: &Scope<'s, L>, ty: Rep<'s, T>) -> Option<Exp<'s, S, M, T>> {
        self.with(|exp| Some(exp.cast(b.same(exp.ty(b), ty)?)))
    }
}

impl<'s> AnyOf<'s, Reps> {
    /// Whether it is this type.
    pub fn is<L, T: Ty>(self, b: &Scope<'s, L>, ty: Rep<'s, T>) -> bool {
        self.with(|own| b.same(own, ty).is_some())
    }
}

impl<'s, S, A: Ty, J> Term<'s, S, Bind<A, J>> {
    /// The body of a binder that has been built, with `x` for its variable, as a source.
    pub fn open(
        self,
        b: &Scope<'s, S::Language>,
        x: Term<'s, <S::Language as Grammar>::Variables, A>,
    ) -> super::Input<'s, S, J>
    where
        S: Sort,
    {
        self.reread(b).open(b, x)
    }
}
