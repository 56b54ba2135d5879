//! What an `Inspect` does with the cases that it does not mention.

use crate::derived::Marks;
use crate::derived::descend::{Form, Type};
use crate::kernel::{rules::Judgement, *};
use crate::types::*;

/// A term as an analysis sees it: each variable stands for the mark that its binder was given.
pub type Seen<'s, S, J> = Exp<'s, S, Marks, J>;
type Here<'s, S> = Scope<'s, <S as Sort>::Language>;

/// A sort that the analysis `P` can inspect. [`language!`](crate::language) implements it.
#[diagnostic::on_unimplemented(
    message = "`{P}` is not an analysis of `{Self}`",
    note = "implement the language's `Inspect` trait; every method has a default"
)]
pub trait Inspector<P>: Sort + Sized {
    /// The mark for a new variable.
    fn binder(pass: &mut P) -> u32;
    /// Calls the analysis's method for the rule that made `exp`.
    fn inspect<'s, T: Ty>(b: &Here<'s, Self>, pass: &mut P, exp: Seen<'s, Self, T>);
}

/// A type, or a form of premise, whose terms of sort `S` the analysis `P` can inspect.
pub trait Walk<S: Sort, P>: Sized {
    /// See [`Exp::inspect`].
    fn walk<'s>(b: &Here<'s, S>, pass: &mut P, exp: Seen<'s, S, Self>);
}

impl<'s, S: Sort, J> Seen<'s, S, J> {
    /// Runs an `Inspect` on this term, or on each term in this premise.
    pub fn inspect<P>(self, b: &Here<'s, S>, pass: &mut P)
    where
        J: Walk<S, P>,
    {
        J::walk(b, pass, self);
    }
}

impl<L: Grammar, T: Ty> Program<L, T> {
    /// Runs an `Inspect` on the whole program, and gives it back with what it found.
    pub fn inspect<P>(&self, mut pass: P) -> P
    where
        L::Root: Inspector<P, Language = L>,
    {
        self.analyse(|b, exp| exp.inspect(b, &mut pass));
        pass
    }
}

impl<L: Grammar> AnyProgram<L> {
    /// Runs an `Inspect` on the whole program, and gives it back with what it found.
    pub fn inspect<P>(&self, pass: P) -> P
    where
        L::Root: Inspector<P, Language = L>,
    {
        self.with(|program| program.inspect(pass))
    }
}

pub trait WalkAs<S: Sort, P, Class>: Sized {
    fn walk_as<'s>(b: &Here<'s, S>, pass: &mut P, exp: Seen<'s, S, Self>);
}
impl<S: Sort, P, J: Judgement + WalkAs<S, P, J::Class>> Walk<S, P> for J {
    fn walk<'s>(b: &Here<'s, S>, pass: &mut P, exp: Seen<'s, S, Self>) {
        J::walk_as(b, pass, exp);
    }
}

impl<S: Inspector<P>, P, T: Ty> WalkAs<S, P, Type> for T {
    fn walk_as<'s>(b: &Here<'s, S>, pass: &mut P, exp: Seen<'s, S, T>) {
        S::inspect(b, pass, exp);
    }
}
impl<S: Inspector<P>, P, A: Ty, J: Walk<S, P>> WalkAs<S, P, Form> for Bind<A, J> {
    fn walk_as<'s>(b: &Here<'s, S>, pass: &mut P, exp: Seen<'s, S, Self>) {
        exp.open(b, S::binder(pass)).inspect(b, pass);
    }
}
impl<S: Inspector<P>, P, T: Ty> WalkAs<S, P, Form> for Isolated<T> {
    fn walk_as<'s>(b: &Here<'s, S>, pass: &mut P, exp: Seen<'s, S, Self>) {
        S::inspect(b, pass, exp.open());
    }
}
impl<S: Inspector<P>, P, B: Ty> WalkAs<S, P, Form> for TyBind<B> {
    fn walk_as<'s>(b: &Here<'s, S>, pass: &mut P, exp: Seen<'s, S, Self>) {
        b.with_type_variable(|b, a| S::inspect(b, pass, exp.open(b, a)));
    }
}
impl<S: Inspector<P>, P, B: Ty, R: Ty> WalkAs<S, P, Form> for Unpack<B, R> {
    fn walk_as<'s>(b: &Here<'s, S>, pass: &mut P, exp: Seen<'s, S, Self>) {
        let mark = S::binder(pass);
        b.with_type_variable(|b, a| S::inspect(b, pass, exp.open(b, a, mark)));
    }
}
impl<S: Inspector<P>, P, L: Ty> WalkAs<S, P, Form> for Each<L> {
    fn walk_as<'s>(b: &Here<'s, S>, pass: &mut P, exp: Seen<'s, S, Self>) {
        exp.items(b).collect(|_, item| item.inspect(b, pass));
    }
}
impl<S: Inspector<P>, P, L: Ty, R: Ty> WalkAs<S, P, Form> for Arms<L, R> {
    fn walk_as<'s>(b: &Here<'s, S>, pass: &mut P, exp: Seen<'s, S, Self>) {
        exp.items(b).collect(|_, item| item.inspect(b, pass));
    }
}
impl<S: Inspector<P>, D: Inspector<P, Language = S::Language>, P, L: Ty, R: Ty> WalkAs<S, P, Form>
    for Rec<D, L, R>
{
    fn walk_as<'s>(b: &Here<'s, S>, pass: &mut P, exp: Seen<'s, S, Self>) {
        let (defs, body) = exp.open(b, b.items(exp.params(b)).each::<Marks>(|_, _| S::binder(pass)));
        defs.inspect(b, pass);
        S::inspect(b, pass, body);
    }
}
