//! Inversion for some forms of call-by-push-value, which unboxing takes apart.
//!
//! The type of each form shows all its rule's parameters, so no case analysis is needed.

use crate::kernel::cbpv::{self, Comp, Def, Value};
use crate::kernel::tree::{Kind, rule::RuleInfo};
use crate::kernel::{env::Env, scope::*, *};
use crate::types::*;

/// The one premise of `exp`, if `rule` made it.
fn premise<L, S, M, T: Ty>(b: &Scope<'_, L>, exp: Exp<'_, S, M, T>, rule: &RuleInfo) -> Option<Raw> {
    let Raw(node, env) = Exps::<S, M>::raw::<T>(exp, KEY);
    Some(Raw(super::structure::premises(b.state().source(Env(env)), node, rule)?[0], env))
}

fn exp<'s, S, M, T: Ty>(raw: Raw) -> Exp<'s, S, M, T> {
    Exps::<S, M>::wrap::<T>(raw, KEY)
}

impl<'s, M, B: Ty> Exp<'s, Value, M, Thunk<B>> {
    /// `m`, if it is `thunk m`.
    pub fn as_thunk<L>(self, b: &Scope<'s, L>) -> Option<Exp<'s, Comp, M, B>> {
        premise(b, self, cbpv::thunk::RULE).map(exp)
    }
}

impl<'s, M, B: Ty> Exp<'s, Def, M, Thunk<B>> {
    /// The computation that it suspends.
    pub fn delayed<L>(self, b: &Scope<'s, L>) -> Exp<'s, Comp, M, B> {
        exp(premise(b, self, cbpv::delay::RULE).unwrap_or_else(|| ill_formed()))
    }
}

impl<'s, M, B: Ty> Exp<'s, Comp, M, B> {
    /// `v`, if it is `force v`.
    pub fn as_force<L>(self, b: &Scope<'s, L>) -> Option<Exp<'s, Value, M, Thunk<B>>> {
        premise(b, self, cbpv::force::RULE).map(exp)
    }
}

impl<'s, M, A: Ty> Exp<'s, Comp, M, Returner<A>> {
    /// `v`, if it is `return v`.
    pub fn as_return<L>(self, b: &Scope<'s, L>) -> Option<Exp<'s, Value, M, A>> {
        premise(b, self, cbpv::ret::RULE).map(exp)
    }
}

impl<'s, M, A: Ty, B: Ty> Exp<'s, Comp, M, Fun<A, B>> {
    /// Its body, if it is `fun (x : A) -> m`.
    pub fn as_abs<L>(self, b: &Scope<'s, L>) -> Option<Exp<'s, Comp, M, Bind<A, B>>> {
        premise(b, self, cbpv::abs::RULE).map(|raw| Branches::<Comp, M, B>::wrap::<A>(raw, KEY))
    }
}

impl<'s, M, B: Ty> Exp<'s, Comp, M, All<B>> {
    /// Its body at one type argument, if it is `fun [a] -> m`.
    pub fn as_ty_abs<L, T: Ty>(
        self,
        b: &Scope<'s, L>,
        at: Rep<'s, T>,
    ) -> Option<Exp<'s, Comp, M, Subst<B, T>>> {
        let Raw(node, env) = premise(b, self, cbpv::ty_abs::RULE)?;
        let mut state = b.state();
        let Kind::TyBind { var, body } = state.source(Env(env)).node(node).kind else { ill_formed() };
        Some(exp(Raw(body, state.bind_type(Env(env), var, at.0).0)))
    }
}
