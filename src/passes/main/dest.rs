//! Where the value of a term goes, for any translation into `Cps`: on to the rest of the block
//! being built, or to a continuation that has a name.

use crate::block::*;
use crate::{types::*, *};

pub(crate) type Here<'s, F> = Block<'s, Cps, F>;

/// The rest of the block being built.
pub(crate) struct Rest;

/// A continuation that has a name.
pub(crate) enum Kont<'s, F, T> {
    Value(Val<'s, Cont<HList![T]>>),
    Label(Label<'s, F, HList![T]>),
}
impl<F, T> Copy for Kont<'_, F, T> {}
impl<F, T> Clone for Kont<'_, F, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'s, F, T: Ty> Kont<'s, F, T> {
    pub(crate) fn cast<U: Ty>(self, is: Is<T, U>) -> Kont<'s, F, U> {
        match self {
            Kont::Value(k) => Kont::Value(k.cast(is.within::<Cont<HList![Hole]>>())),
            Kont::Label(k) => Kont::Label(k.cast(is.within::<HList![Hole]>())),
        }
    }
}

/// Ends a block, given a name for its continuation.
pub(crate) trait Head<'s, F, T>:
    for<'i> FnOnce(&mut Inner<'i, 's, Here<'i, F>>, Kont<'i, F, T>) -> End<'i>
{
}
impl<'s, F, T, H> Head<'s, F, T> for H where
    H: for<'i> FnOnce(&mut Inner<'i, 's, Here<'i, F>>, Kont<'i, F, T>) -> End<'i>
{
}

/// A frame in which the rest of a block can be named.
pub(crate) trait Reify: Sized {
    fn reify<'s, T: Ty>(b: &mut Here<'s, Self>, ty: Rep<'s, T>, head: impl Head<'s, Self, T>) -> Val<'s, T>;
}
impl Reify for Heap {
    fn reify<'s, T: Ty>(b: &mut Here<'s, Self>, ty: Rep<'s, T>, head: impl Head<'s, Self, T>) -> Val<'s, T> {
        b.suspend(ty, |b, k| head(b, Kont::Value(k)))
    }
}
impl Reify for Frame<'_> {
    fn reify<'s, T: Ty>(b: &mut Here<'s, Self>, ty: Rep<'s, T>, head: impl Head<'s, Self, T>) -> Val<'s, T> {
        b.join(ty, |b, k| head(b, Kont::Label(k)))
    }
}

/// [`Rest`] or a [`Kont`].
pub(crate) trait Dest<'s, F, T: Ty>: Sized {
    type Out;

    /// Runs `rest` or `named`, whichever this is, on `with`.
    fn either<W>(
        self,
        b: &mut Here<'s, F>,
        with: W,
        rest: impl FnOnce(&mut Here<'s, F>, W) -> Val<'s, T>,
        named: impl FnOnce(&mut Here<'s, F>, W, Kont<'s, F, T>) -> End<'s>,
    ) -> Self::Out;

    fn value(self, b: &mut Here<'s, F>, x: Val<'s, T>) -> Self::Out {
        self.either(b, x, |_, x| x, throw)
    }
    /// For a term that needs a name for its continuation, which is made once at most.
    fn control(self, b: &mut Here<'s, F>, ty: Rep<'s, T>, head: impl Head<'s, F, T>) -> Self::Out
    where
        F: Reify,
    {
        self.either(b, head, |b, head| F::reify(b, ty, head), |b, head, k| b.enter(|b| head(b, k)))
    }
    /// For a call whose continuation goes on the stack.
    fn call<S: Ty>(self, b: &mut Here<'s, F>, f: Val<'s, Cont<S>>, args: Args<'s, S, Ret<T>>) -> Self::Out {
        let named = |b: &mut Here<'s, F>, args, k| match k {
            Kont::Label(k) => b.tail_call(f, args, k),
            Kont::Value(_) => {
                let x = b.call(f, args);
                throw(b, x, k)
            }
        };
        self.either(b, args, |b, args| b.call(f, args), named)
    }
}

impl<'s, F, T: Ty> Dest<'s, F, T> for Rest {
    type Out = Val<'s, T>;
    fn either<W>(
        self,
        b: &mut Here<'s, F>,
        with: W,
        rest: impl FnOnce(&mut Here<'s, F>, W) -> Val<'s, T>,
        _: impl FnOnce(&mut Here<'s, F>, W, Kont<'s, F, T>) -> End<'s>,
    ) -> Val<'s, T> {
        rest(b, with)
    }
}

impl<'s, F, T: Ty> Dest<'s, F, T> for Kont<'s, F, T> {
    type Out = End<'s>;
    fn either<W>(
        self,
        b: &mut Here<'s, F>,
        with: W,
        _: impl FnOnce(&mut Here<'s, F>, W) -> Val<'s, T>,
        named: impl FnOnce(&mut Here<'s, F>, W, Self) -> End<'s>,
    ) -> End<'s> {
        named(b, with, self)
    }
}

fn throw<'s, F, T: Ty>(b: &mut Here<'s, F>, x: Val<'s, T>, k: Kont<'s, F, T>) -> End<'s> {
    match k {
        Kont::Value(k) => b.jump(k, Args::none().value(x)),
        Kont::Label(k) => b.goto(k, hlist![x]),
    }
}

impl<'s, T: Ty> Kont<'s, Heap, T> {
    /// Gives `head` this as a value. The only label here is `halt`, which becomes `fun x -> halt x`.
    pub(crate) fn with_value(
        self,
        b: &mut Here<'s, Heap>,
        head: impl for<'i> FnOnce(&mut Inner<'i, 's, Here<'i, Heap>>, Val<'i, Cont<HList![T]>>) -> End<'i>,
    ) -> End<'s> {
        match self {
            Kont::Value(k) => b.enter(|b| head(b, k)),
            Kont::Label(label) => {
                let ty = b.first(b.row_of(label));
                let x = b.suspend(ty, head);
                throw(b, x, self)
            }
        }
    }
}
