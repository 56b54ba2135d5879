//! Inversion for some forms of call-by-push-value, whose types show all their rules' parameters.

use crate::cbpv::{Comp, CompView, Def, DefView, Value, ValueView};
use crate::types::*;
use crate::{Bind, Exp, Rep, Scope, fresh};

impl<'s, M, B: Ty> Exp<'s, Value, M, Thunk<B>> {
    /// `m`, if it is `thunk m`.
    pub fn as_thunk<L>(self, b: &Scope<'s, L>) -> Option<Exp<'s, Comp, M, B>> {
        fresh(b, |(name, ..)| {
            let ValueView::Thunk(is, m) = self.peek(name) else { return None };
            Some(m.cast(is.parts::<kind::Value>().0))
        })
    }
}

impl<'s, M, B: Ty> Exp<'s, Def, M, Thunk<B>> {
    /// The computation that it suspends.
    pub fn delayed<L>(self, b: &Scope<'s, L>) -> Exp<'s, Comp, M, B> {
        fresh(b, |(name, ..)| {
            let DefView::Delay(is, m) = self.peek(name);
            m.cast(is.parts::<kind::Value>().0)
        })
    }
}

impl<'s, M, B: Ty> Exp<'s, Comp, M, B> {
    /// `v`, if it is `force v`.
    pub fn as_force<L>(self, b: &Scope<'s, L>) -> Option<Exp<'s, Value, M, Thunk<B>>> {
        fresh(b, |(name, ..)| {
            let CompView::Force(is, v) = self.peek(name) else { return None };
            Some(v.cast(is.within::<Thunk<Hole>>()))
        })
    }
}

impl<'s, M, A: Ty> Exp<'s, Comp, M, Returner<A>> {
    /// `v`, if it is `return v`.
    pub fn as_return<L>(self, b: &Scope<'s, L>) -> Option<Exp<'s, Value, M, A>> {
        fresh(b, |(name, ..)| {
            let CompView::Ret(is, v) = self.peek(name) else { return None };
            Some(v.cast(is.parts::<kind::Value>().0))
        })
    }
}

impl<'s, M, A: Ty, B: Ty> Exp<'s, Comp, M, Fun<A, B>> {
    /// Its body, if it is `fun (x : A) -> m`.
    pub fn as_abs<L>(self, b: &Scope<'s, L>) -> Option<Exp<'s, Comp, M, Bind<A, B>>> {
        fresh(b, |(name, ..)| {
            let CompView::Abs(is, body) = self.peek(name) else { return None };
            Some(body.cast(is.body()))
        })
    }
}

impl<'s, M, B: Ty> Exp<'s, Comp, M, All<B>> {
    /// Its body at one type argument, if it is `fun [a] -> m`.
    pub fn as_ty_abs<L, T: Ty>(
        self,
        b: &Scope<'s, L>,
        at: Rep<'s, T>,
    ) -> Option<Exp<'s, Comp, M, Subst<B, T>>> {
        fresh(b, |(name, ..)| {
            let CompView::TyAbs(is, body) = self.peek(name) else { return None };
            Some(body.cast(is.body()).open(b, at))
        })
    }
}
