//! Inversion: the parts of a value whose definition is in sight.
//!
//! Whatever a definition mentions is in scope wherever its variable is.

use super::*;
use crate::kernel::{env::*, *};
use crate::types::{Erased, *};

/// What to do with a known package.
pub trait WithPack<'s, B: Ty> {
    /// What it gives.
    type Out;
    /// Takes its hidden type and contents.
    fn with<U: Ty>(self, hidden: Rep<'s, U>, contents: Val<'s, Subst<B, U>>) -> Self::Out;
}

impl<'s, L> Site<'s, L> {
    fn def_of<T>(&self, value: Val<'s, T>) -> Def {
        self.state().store.def(value.0)
    }
    /// The constant that a value is.
    pub fn known_literal<T: Ty>(&self, value: Val<'s, T>) -> Option<Literal> {
        let Def::Literal(at) = self.def_of(value) else { return None };
        Some(self.state().store.literals[at as usize].clone())
    }
    /// The constants among some values, in order.
    pub(super) fn known_literals<R: Ty>(&self, values: &Vals<'s, R>) -> Vec<Option<Literal>> {
        values.ids().map(|var| self.known_literal::<Erased>(Val::assume(var))).collect()
    }
    /// A field of a tuple whose making is in sight.
    pub fn known_field<R: Ty, A: Ty>(
        &self,
        tuple: Val<'s, Tuple<R>>,
        index: Index<R, A>,
    ) -> Option<Val<'s, A>> {
        let Def::Tuple(fields) = self.def_of(tuple) else { return None };
        Some(Val::assume(self.state().store.slice(fields)[index.position()]))
    }
    /// What was folded.
    pub fn known_fold<B: Ty>(&self, value: Val<'s, Mu<B>>) -> Option<Val<'s, Unfolded<B>>> {
        if let Def::Fold(inner) = self.def_of(value) { Some(Val::assume(inner)) } else { None }
    }
    /// The code and environment of a closure.
    pub fn known_closure<C: Ty, E: Ty>(
        &self,
        value: Val<'s, Closure<C, E>>,
    ) -> Option<(Val<'s, C>, Val<'s, E>)> {
        let Def::Closure(code, env) = self.def_of(value) else { return None };
        Some((Val::assume(code), Val::assume(env)))
    }
    /// The arm that an injection picks, given its payload.
    pub fn known_arm<F, R, G: Ty>(
        &self,
        sum: Val<'s, Sum<G>>,
        arms: &Many<'s, Bodies<F, R>, G>,
    ) -> Option<Body<'s, F, R, HNil>> {
        let Def::Inj(index, payload) = self.def_of(sum) else { return None };
        let arm = arms.get::<Erased>(Index::assume(index));
        Some(arm.open(self, Vals::one(Val::assume(payload))))
    }
}

impl<'s, L> Scope<'s, L> {
    /// The hidden type and contents of a package whose making is in sight.
    pub fn known_pack<B: Ty, W: WithPack<'s, B>>(
        self,
        package: Val<'s, Exists<B>>,
        with: W,
    ) -> Result<W::Out, W> {
        let Def::Pack(hidden, contents) = self.state().store.def(package.0) else { return Err(with) };
        Ok(with.with::<Erased>(Rep::assume(hidden), Val::assume(contents)))
    }
}

/// What to do with a label that only branches on its parameter.
pub trait WithSwitch<'s, F, R, T: Ty> {
    /// What it gives.
    type Out;
    /// Takes the arms, which do not mention the label or its parameter.
    fn with<L: Ty>(self, is: Is<T, HList![Sum<L>]>, arms: Many<'s, Bodies<F, R>, L>) -> Self::Out;
}

impl<'s, F, R, T: Ty> Join<'s, F, R, T> {
    /// The arms, if the label does nothing but a `case` on its parameter.
    pub fn known_switch<L, W: WithSwitch<'s, F, R, T>>(self, b: Scope<'s, L>, with: W) -> Result<W::Out, W> {
        let var = self.var(&b.state());
        let source = b.state().source(self.1).clone();
        let mut body = source.body(source.body_of(var));
        match (body.next(), body.next()) {
            (Some(Stmt::Param(x)), Some(Stmt::Case(sum, arms)))
                if x == sum && source.var(x).facts.uses == 1 && !source.var(var).facts.recursive =>
            {
                let arms = source.slice(arms).iter().map(|&arm| Raw(arm, self.1.0)).collect();
                Ok(with.with::<Erased>(Is::ASSUMED, Many::assume(arms)))
            }
            _ => Err(with),
        }
    }
}
