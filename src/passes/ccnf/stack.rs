//! The frames of a continuation, `k ::= □ v | □ [A] | fst □ | snd □`, and stacks of them.
//!
//! The types between frames are hidden behind trait objects. Each method takes any inner scope,
//! which is the weakening lemma.

use super::normalise::Here;
use crate::ccnf::{Build, Comp, Config, Value};
use crate::{types::*, *};

/// Takes an `A` to a `B`. `X` and `U` name the other parts of `A`.
pub(super) enum Frame<'s, A, B, X: Ty, U: Ty> {
    App(Is<A, Fun<X, B>>, Term<'s, Value, X>),
    TyApp(Is<A, All<X>>, Rep<'s, U>, Is<Subst<X, U>, B>),
    Fst(Is<A, With<B, X>>),
    Snd(Is<A, With<X, B>>),
}

impl<A, B, X: Ty, U: Ty> Copy for Frame<'_, A, B, X, U> {}
impl<A, B, X: Ty, U: Ty> Clone for Frame<'_, A, B, X, U> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'s, A: Ty, B: Ty, X: Ty, U: Ty> Frame<'s, A, B, X, U> {
    fn plug(self, b: &Here<'s>, n: Term<'s, Comp, A>) -> Term<'s, Comp, B> {
        match self {
            Frame::App(is, v) => b.app(n.cast(is), v),
            Frame::TyApp(is, u, result) => b.ty_app(n.cast(is), u).cast(result),
            Frame::Fst(is) => b.fst(n.cast(is)),
            Frame::Snd(is) => b.snd(n.cast(is)),
        }
    }
}

/// Frames that take an `A` to a `Z`.
pub(super) trait Spine<'o, A: Ty, Z: Ty> {
    fn plug<'s>(&self, b: &Here<'s>, n: Term<'s, Comp, A>) -> Term<'s, Comp, Z>
    where
        'o: 's;
}

/// A spine in a configuration of type `J`, which may hold arguments too big to copy.
pub(super) trait Stack<'o, A: Ty, Z: Ty, J: Ty>: Spine<'o, A, Z> {
    /// Binds each big argument by `let x <- return v`. The paper copies it into every arm, which
    /// doubles the term at each branch inside an argument.
    fn share<'s>(&self, b: &Here<'s>, then: &dyn Then<'s, A, Z, J>) -> Term<'s, Config, J>
    where
        'o: 's;
}

/// What follows [`Stack::share`].
pub(super) trait Then<'i, A: Ty, Z: Ty, J: Ty> {
    fn with<'s, 'o: 's>(&self, b: &Here<'s>, spine: &dyn Spine<'o, A, Z>) -> Term<'s, Config, J>
    where
        'i: 's;
}

/// No frames.
pub(super) struct Bare;

impl<'o, A: Ty> Spine<'o, A, A> for Bare {
    fn plug<'s>(&self, _: &Here<'s>, n: Term<'s, Comp, A>) -> Term<'s, Comp, A>
    where
        'o: 's,
    {
        n
    }
}

/// A spine whose arguments are all small.
pub(super) struct Copyable<'a, 'o, A: Ty, Z: Ty>(pub &'a dyn Spine<'o, A, Z>);

impl<'o, A: Ty, Z: Ty> Spine<'o, A, Z> for Copyable<'_, 'o, A, Z> {
    fn plug<'s>(&self, b: &Here<'s>, n: Term<'s, Comp, A>) -> Term<'s, Comp, Z>
    where
        'o: 's,
    {
        self.0.plug(b, n)
    }
}
impl<'o, A: Ty, Z: Ty, J: Ty> Stack<'o, A, Z, J> for Copyable<'_, 'o, A, Z> {
    fn share<'s>(&self, b: &Here<'s>, then: &dyn Then<'s, A, Z, J>) -> Term<'s, Config, J>
    where
        'o: 's,
    {
        then.with(b, self.0)
    }
}

/// A frame, and the spine or stack round it.
pub(super) struct Pushed<'i, A, B, X: Ty, U: Ty, Outer>(pub Frame<'i, A, B, X, U>, pub Outer);

macro_rules! spines {
    ($($outer:ident $(<$j:ident>)?),*) => {$(
        impl<'i, 'o: 'i, A: Ty, B: Ty, X: Ty, U: Ty, Z: Ty $(, $j: Ty)?> Spine<'i, A, Z>
            for Pushed<'i, A, B, X, U, &dyn $outer<'o, B, Z $(, $j)?>>
        {
            fn plug<'s>(&self, b: &Here<'s>, n: Term<'s, Comp, A>) -> Term<'s, Comp, Z>
            where
                'i: 's,
            {
                let n = self.0.plug(b, n);
                deep(|| self.1.plug(b, n))
            }
        }
    )*};
}
spines!(Spine, Stack<J>);

impl<'i, 'o: 'i, A: Ty, B: Ty, X: Ty, U: Ty, Z: Ty, J: Ty> Stack<'i, A, Z, J>
    for Pushed<'i, A, B, X, U, &dyn Stack<'o, B, Z, J>>
{
    fn share<'s>(&self, b: &Here<'s>, then: &dyn Then<'s, A, Z, J>) -> Term<'s, Config, J>
    where
        'i: 's,
    {
        deep(|| self.1.share(b, &Sharing(self.0, then)))
    }
}

/// A frame that waits for those round it to be shared.
struct Sharing<'a, 'i, A: Ty, B, X: Ty, U: Ty, Z: Ty, J: Ty>(
    Frame<'i, A, B, X, U>,
    &'a dyn Then<'i, A, Z, J>,
);

impl<'i, A: Ty, B: Ty, X: Ty, U: Ty, Z: Ty, J: Ty> Then<'i, B, Z, J> for Sharing<'_, 'i, A, B, X, U, Z, J> {
    fn with<'s, 'o: 's>(&self, b: &Here<'s>, outer: &dyn Spine<'o, B, Z>) -> Term<'s, Config, J>
    where
        'i: 's,
    {
        let (frame, then): (Frame<'s, A, B, X, U>, _) = (self.0, self.1);
        match frame {
            Frame::App(is, v) if !b.is_small(v) => {
                let rest = b
                    .bind(b.type_of(v), |b, x| then.with(b, &Pushed(Frame::<_, _, _, U>::App(is, x), outer)));
                b.to(b.ret(v), rest)
            }
            _ => deep(|| then.with(b, &Pushed(frame, outer))),
        }
    }
}

/// A spine is as long as the input, and no case analysis, which would grow the stack, lies along it.
fn deep<R>(f: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(256 << 10, 16 << 20, f)
}
