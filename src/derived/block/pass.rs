//! Running a pass over a block program, one statement at a time.

use crate::kernel::{block::*, data::Stmt, *};
use crate::types::*;
use std::ops::ControlFlow::{self, Break, Continue};

/// A pass over a block language that has state of its own. One that has none can be a closure: see
/// [`Program::convert`].
pub trait Translator: Sized {
    /// The source language.
    type From: BlockLanguage;
    /// The target language.
    type To: BlockLanguage;
    /// What happens to types: [`Id`], or a family that changes only functions.
    type Map: DataMap;

    /// Translates the first statement of `body`, which [`Body::view`] takes apart.
    fn step<'s, F: Stacked>(
        &mut self,
        b: &mut Block<'s, Self::To, F>,
        body: Rest<'s, F, Self>,
    ) -> Flow<'s, F, Self>;
}

/// How the pass `P` reads its source.
pub type Reader<P> = Reading<<P as Translator>::From, <P as Translator>::Map>;
/// A source body that has all its parameters.
pub(crate) type Rest<'s, F, P> = Body<'s, F, Reader<P>, HNil>;
/// What a pass does after a statement: it goes on with a source body in the same block, which takes
/// no stack, or it has given the block its exit.
pub type Flow<'s, F, P> = ControlFlow<End<'s>, Body<'s, F, Reader<P>, HNil>>;

impl<'s, F: Stacked, From, M> Body<'s, F, Reading<From, M>, HNil> {
    /// Runs a pass on this body, to the end of the block.
    pub fn run_with<P: Translator<From = From, Map = M>>(
        mut self,
        b: &mut Block<'s, P::To, F>,
        pass: &mut P,
    ) -> End<'s> {
        loop {
            match pass.step(b, self) {
                Continue(rest) => self = rest,
                Break(end) => return end,
            }
        }
    }
}

impl<'s, F, R> Body<'s, F, R, HNil> {
    /// Its first statement, as plain data. Unlike a view, this does not count as reading it.
    pub fn peek<L>(self, b: &Scope<'s, L>) -> Stmt {
        self.point().source(b).stmt(self.point().at())
    }
}

/// Goes on from a [`Flow`] to the end of the block.
pub fn finish<'s, F: Stacked, P: Translator>(
    flow: Flow<'s, F, P>,
    b: &mut Block<'s, P::To, F>,
    pass: &mut P,
) -> End<'s> {
    match flow {
        Continue(rest) => rest.run_with(b, pass),
        Break(end) => end,
    }
}

/// The pass that [`Program::convert`] makes of a closure, and hands back to it for inner bodies.
pub struct Steps<'a, From: BlockLanguage, To: BlockLanguage, M: DataMap>(&'a (dyn StepFn<From, To, M> + 'a));

/// Translates one statement, as [`Translator::step`] does.
pub trait StepFn<From: BlockLanguage, To: BlockLanguage, M: DataMap>:
    for<'s, 'f> Fn(
    &mut Block<'s, To, Frame<'f>>,
    Body<'s, Frame<'f>, Reading<From, M>, HNil>,
    &mut Steps<From, To, M>,
) -> ControlFlow<End<'s>, Body<'s, Frame<'f>, Reading<From, M>, HNil>>
{
}
impl<From: BlockLanguage, To: BlockLanguage, M: DataMap, C> StepFn<From, To, M> for C where
    C: for<'s, 'f> Fn(
        &mut Block<'s, To, Frame<'f>>,
        Body<'s, Frame<'f>, Reading<From, M>, HNil>,
        &mut Steps<From, To, M>,
    ) -> ControlFlow<End<'s>, Body<'s, Frame<'f>, Reading<From, M>, HNil>>
{
}

impl<From: BlockLanguage, To: BlockLanguage, M: DataMap> Translator for Steps<'_, From, To, M> {
    type From = From;
    type To = To;
    type Map = M;

    /// A closure is generic in lifetimes alone, so the whole body is run with its frame spelt out.
    fn step<'s, F: Stacked>(
        &mut self,
        b: &mut Block<'s, To, F>,
        body: Rest<'s, F, Self>,
    ) -> Flow<'s, F, Self> {
        body.in_frame(b, |b, mut body| {
            loop {
                match self.0(b, body, self) {
                    Continue(rest) => body = rest,
                    Break(end) => return Break(end),
                }
            }
        })
    }
}

impl<From: BlockLanguage, T: Ty> Program<From, T> {
    /// Runs a pass.
    pub fn run_with<P: Translator<From = From>>(
        &self,
        pass: &mut P,
    ) -> Program<P::To, <P::Map as TypeFn>::Of<T>> {
        self.with_main::<P::To, P::Map>(|b, body| body.run_with(b, pass))
    }
    /// Runs the pass that `step` makes of each statement, to the language `To` and through the map `M`.
    ///
    /// ```
    /// use ferrotal::{block::*, prelude::*, types::Id};
    /// use std::ops::ControlFlow::Continue;
    ///
    /// /// Takes only the first way out of a branch on the constant zero.
    /// fn prune<T: Ty>(program: &Program<Cps, T>) -> Program<Cps, T> {
    ///     program.convert::<Cps, Id>(|b, body, pass| {
    ///         fresh(&b.scope(), |(n, m, ..)| match body.view(n) {
    ///             Statement::Branch(BranchView::If0(test, zero, _))
    ///                 if matches!(test.view(m), ValView::Int(_, 0)) => Continue(zero),
    ///             other => other.keep(b, pass),
    ///         })
    ///     })
    /// }
    /// let program = ferrotal::passes::cps(&"if0 0 then 1 else 2".parse::<Program<Sf, Int>>()?);
    /// assert!(prune(&program).size() < program.size());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn convert<To: BlockLanguage, M: DataMap>(
        &self,
        step: impl StepFn<From, To, M>,
    ) -> Program<To, M::Of<T>> {
        self.run_with(&mut Steps(&step))
    }
}
