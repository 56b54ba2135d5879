//! What a `Rewrite` does with the cases that it does not mention.

use crate::derived::Input;
use crate::derived::descend::{Form, Type};
use crate::kernel::{rules::Judgement, *};
use crate::types::*;

type Here<'s, S> = Scope<'s, <S as Sort>::Language>;

/// A sort that the pass `P` can rewrite. [`language!`](crate::language) implements it.
#[diagnostic::on_unimplemented(
    message = "`{P}` is not a rewrite of `{Self}`",
    note = "implement the language's `Rewrite` trait; every method has a default"
)]
pub trait Rewriter<P>: Sort + Sized {
    /// Calls the pass's method for the rule that made `exp`.
    fn rewrite<'s, T: Ty>(b: &Here<'s, Self>, pass: &mut P, exp: Input<'s, Self, T>) -> Term<'s, Self, T>;
}

/// A type, or a form of premise, whose terms of sort `S` the pass `P` can rewrite.
pub trait Rebuild<S: Sort, P>: Sized {
    /// See [`Exp::rewrite`].
    fn rebuild<'s>(b: &Here<'s, S>, pass: &mut P, exp: Input<'s, S, Self>) -> Term<'s, S, Self>;
}

impl<'s, S: Sort, J> Input<'s, S, J> {
    /// Runs a `Rewrite` on this term, or on each term in this premise.
    pub fn rewrite<P>(self, b: &Here<'s, S>, pass: &mut P) -> Term<'s, S, J>
    where
        J: Rebuild<S, P>,
    {
        J::rebuild(b, pass, self)
    }
}

impl<L: Grammar, T: Ty> Program<L, T> {
    /// Runs a `Rewrite` on the whole program.
    pub fn rewrite<P>(&self, pass: &mut P) -> Self
    where
        L::Root: Rewriter<P, Language = L>,
    {
        Program::new(|b| b.read(self).rewrite(b, pass))
    }
}

impl<L: Grammar> AnyProgram<L> {
    /// Runs a `Rewrite` on the whole program.
    pub fn rewrite<P>(&self, pass: &mut P) -> Self
    where
        L::Root: Rewriter<P, Language = L>,
    {
        self.with(|program| program.rewrite(pass).hide())
    }
}

pub trait RebuildAs<S: Sort, P, Class>: Sized {
    fn rebuild_as<'s>(b: &Here<'s, S>, pass: &mut P, exp: Input<'s, S, Self>) -> Term<'s, S, Self>;
}
impl<S: Sort, P, J: Judgement + RebuildAs<S, P, J::Class>> Rebuild<S, P> for J {
    fn rebuild<'s>(b: &Here<'s, S>, pass: &mut P, exp: Input<'s, S, Self>) -> Term<'s, S, Self> {
        J::rebuild_as(b, pass, exp)
    }
}

impl<S: Rewriter<P>, P, T: Ty> RebuildAs<S, P, Type> for T {
    fn rebuild_as<'s>(b: &Here<'s, S>, pass: &mut P, exp: Input<'s, S, T>) -> Term<'s, S, T> {
        S::rewrite(b, pass, exp)
    }
}
impl<S: Sort, P, A: Ty, J: Rebuild<S, P>> RebuildAs<S, P, Form> for Bind<A, J> {
    fn rebuild_as<'s>(b: &Here<'s, S>, pass: &mut P, exp: Input<'s, S, Self>) -> Term<'s, S, Self> {
        b.bind(exp.param(b), |b, x| exp.open(b, x).rewrite(b, pass))
    }
}
impl<S: Rewriter<P>, P, T: Ty> RebuildAs<S, P, Form> for Isolated<T> {
    fn rebuild_as<'s>(b: &Here<'s, S>, pass: &mut P, exp: Input<'s, S, Self>) -> Term<'s, S, Self> {
        exp.isolate(b, |b, exp| S::rewrite(b, pass, exp))
    }
}
impl<S: Rewriter<P>, P, B: Ty> RebuildAs<S, P, Form> for TyBind<B> {
    fn rebuild_as<'s>(b: &Here<'s, S>, pass: &mut P, exp: Input<'s, S, Self>) -> Term<'s, S, Self> {
        b.ty_bind(|b, a| S::rewrite(b, pass, exp.open(b, a)))
    }
}
impl<S: Rewriter<P>, P, B: Ty, R: Ty> RebuildAs<S, P, Form> for Unpack<B, R> {
    fn rebuild_as<'s>(b: &Here<'s, S>, pass: &mut P, exp: Input<'s, S, Self>) -> Term<'s, S, Self> {
        b.unpack_bind(exp.package(b), |b, a, x| S::rewrite(b, pass, exp.open(b, a, x)))
    }
}
impl<S: Rewriter<P>, P, L: Ty> RebuildAs<S, P, Form> for Each<L> {
    fn rebuild_as<'s>(b: &Here<'s, S>, pass: &mut P, exp: Input<'s, S, Self>) -> Term<'s, S, Self> {
        b.each(exp.items(b).each::<Terms<S>>(|_, item| S::rewrite(b, pass, item)))
    }
}
impl<S: Rewriter<P>, P, L: Ty, R: Ty> RebuildAs<S, P, Form> for Arms<L, R> {
    fn rebuild_as<'s>(b: &Here<'s, S>, pass: &mut P, exp: Input<'s, S, Self>) -> Term<'s, S, Self> {
        b.arms(exp.result(b), exp.items(b).each::<Binds<S, R>>(|_, arm| arm.rewrite(b, pass)))
    }
}
impl<S: Rewriter<P>, D: Rewriter<P, Language = S::Language>, P, L: Ty, R: Ty> RebuildAs<S, P, Form>
    for Rec<D, L, R>
{
    fn rebuild_as<'s>(b: &Here<'s, S>, pass: &mut P, exp: Input<'s, S, Self>) -> Term<'s, S, Self> {
        b.rec(exp.params(b), |b, xs| {
            let (defs, body) = exp.open(b, xs);
            (defs.rewrite(b, pass), S::rewrite(b, pass, body))
        })
    }
}
