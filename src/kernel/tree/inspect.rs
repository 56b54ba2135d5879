//! What an `Inspect` does with the cases that it does not mention. This uses the public rules only.

use super::*;
use crate::kernel::*;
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

impl<S, M, J> Exp<'_, S, M, J> {
    /// Tells it from its program's other terms and premises, whoever is reading it. So a pass can
    /// look up what an analysis found out about it.
    pub fn id(self) -> usize {
        self.0 as usize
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
        self.typed().inspect(pass)
    }
}

impl<S: Inspector<P>, P, T: Ty> Walk<S, P> for T {
    fn walk<'s>(b: &Here<'s, S>, pass: &mut P, exp: Seen<'s, S, T>) {
        S::inspect(b, pass, exp);
    }
}
impl<S: Inspector<P>, P, A: Ty, J: Walk<S, P>> Walk<S, P> for Bind<A, J> {
    fn walk<'s>(b: &Here<'s, S>, pass: &mut P, exp: Seen<'s, S, Self>) {
        exp.open(b, S::binder(pass)).inspect(b, pass);
    }
}
impl<S: Inspector<P>, P, T: Ty> Walk<S, P> for Isolated<T> {
    fn walk<'s>(b: &Here<'s, S>, pass: &mut P, exp: Seen<'s, S, Self>) {
        S::inspect(b, pass, exp.open());
    }
}
impl<S: Inspector<P>, P, B: Ty> Walk<S, P> for TyBind<B> {
    fn walk<'s>(b: &Here<'s, S>, pass: &mut P, exp: Seen<'s, S, Self>) {
        b.with_type_variable(|b, a| S::inspect(b, pass, exp.open(b, a)));
    }
}
impl<S: Inspector<P>, P, B: Ty, R: Ty> Walk<S, P> for Unpack<B, R> {
    fn walk<'s>(b: &Here<'s, S>, pass: &mut P, exp: Seen<'s, S, Self>) {
        let mark = S::binder(pass);
        b.with_type_variable(|b, a| S::inspect(b, pass, exp.open(b, a, mark)));
    }
}
impl<S: Inspector<P>, P, L: Ty> Walk<S, P> for Each<L> {
    fn walk<'s>(b: &Here<'s, S>, pass: &mut P, exp: Seen<'s, S, Self>) {
        exp.items(b).map(Items::<S, P>(*b, pass));
    }
}
impl<S: Inspector<P>, P, L: Ty, R: Ty> Walk<S, P> for Arms<L, R> {
    fn walk<'s>(b: &Here<'s, S>, pass: &mut P, exp: Seen<'s, S, Self>) {
        exp.items(b).map(Items::<S, P>(*b, pass));
    }
}
impl<S: Inspector<P>, D: Inspector<P, Language = S::Language>, P, L: Ty, R: Ty> Walk<S, P> for Rec<D, L, R> {
    fn walk<'s>(b: &Here<'s, S>, pass: &mut P, exp: Seen<'s, S, Self>) {
        let (defs, body) = exp.open(b, b.items(exp.params(b)).map(Items::<S, P>(*b, pass)));
        defs.inspect(b, pass);
        S::inspect(b, pass, body);
    }
}

struct Items<'s, 'p, S: Sort, P>(Here<'s, S>, &'p mut P);

impl<'s, S: Inspector<P>, P, L: Ty> EachItem<'s, Reps, Marks, L> for Items<'s, '_, S, P> {
    fn item<A: Ty>(&mut self, _: Index<L, A>, _: Rep<'s, A>) -> u32 {
        S::binder(self.1)
    }
}
impl<'s, S: Inspector<P>, P, L: Ty> EachItem<'s, Exps<S, Marks>, Marks, L> for Items<'s, '_, S, P> {
    fn item<A: Ty>(&mut self, _: Index<L, A>, item: Seen<'s, S, A>) -> u32 {
        S::inspect(&self.0, self.1, item);
        0
    }
}
impl<'s, S: Inspector<P>, P, L: Ty, R: Ty> EachItem<'s, Branches<S, Marks, R>, Marks, L>
    for Items<'s, '_, S, P>
{
    fn item<A: Ty>(&mut self, _: Index<L, A>, arm: Seen<'s, S, Bind<A, R>>) -> u32 {
        arm.inspect(&self.0, self.1);
        0
    }
}
