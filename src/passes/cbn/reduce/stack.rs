//! What the reducer has put for `k`: continuations of the source, each put for the `k` of the last.

use super::{E, Here, K, Reduce, Reduced};
use crate::cbn_cps::{Build, Continuation, ContinuationView, Value};
use crate::passes::cbn::arrow;
use crate::{storage::Hides, storage::Kept, storage::Packed, types::*, view::Any, *};
use std::marker::PhantomData;

/// A continuation for an `A`, in which `k` takes an `Any<'c>`.
pub(super) type Stack<'s, 'c, A> = Packed<'s, Frames<Any<'c>>, A>;
type Reified<'s, 'c, A> = Term<'s, Continuation, Fun<A, Any<'c>>>;

/// A stack is `Ok` of a continuation and the stack that is put for its `k`, or `Err` for `k` itself.
pub(super) struct Frames<C>(PhantomData<C>);
impl<C: Ty> Hides for Frames<C> {
    type Parts<A: Ty, B: Ty, X: Ty, Y: Ty> =
        Kept<'static, Result<(K<'static, A, B>, Packed<'static, Self, B>), (Rep<'static, C>, Is<C, A>)>>;
}

/// `k`
pub(super) fn empty<'s, 'c>(b: &Here<'s>, takes: Rep<'s, Any<'c>>) -> Stack<'s, 'c, Any<'c>> {
    Stack::new::<Unit, Unit, Unit>(Kept::new(b, Err((takes, Is::REFL))))
}

/// `K{k := stack}`
pub(super) fn push<'s, 'c, A: Ty, B: Ty>(
    b: &Here<'s>,
    k: K<'s, A, B>,
    stack: Stack<'s, 'c, B>,
) -> Stack<'s, 'c, A> {
    Stack::new::<B, Unit, Unit>(Kept::new(b, Ok((k, stack))))
}

impl Reduce {
    /// `K V`
    pub(super) fn give<'s, 'c, A: Ty, B: Ty>(
        &self,
        b: &Here<'s>,
        k: K<'s, A, B>,
        v: E<'s, Value, A>,
        stack: Stack<'s, 'c, B>,
    ) -> Reduced<'s, 'c> {
        k.matching(b, |view| match view {
            ContinuationView::K(is, _) => {
                let v = v.cast(is.parts().0.sym());
                stack.cast(is.parts().1.sym()).with(|top| match top.get(b) {
                    Ok((k, rest)) => self.give(b, k, v, rest),
                    Err((ty, is)) => b.give(b.k(ty), v.cast(is.sym()).over(b, |b, v| self.value(b, v))),
                })
            }
            ContinuationView::Push(is, n, k) => {
                self.apply(b, v.cast(is.parts().0.sym()), n, push(b, k, stack.cast(is.parts().1.sym())))
            }
            ContinuationView::PushType(is, _, u, k) => {
                self.instantiate(b, v.cast(is.parts().0.sym()), u, push(b, k, stack.cast(is.parts().1.sym())))
            }
            // The other frames apply nothing, and so make no redex with an abstraction.
            _ => b.give(self.compose(b, k, Is::REFL, stack), v.over(b, |b, v| self.value(b, v))),
        })
    }

    /// The stack as a term.
    pub(super) fn reify<'s, 'c, A: Ty>(&self, b: &Here<'s>, stack: Stack<'s, 'c, A>) -> Reified<'s, 'c, A> {
        stack.with(|top| match top.get(b) {
            Ok((k, rest)) => self.compose(b, k, Is::REFL, rest),
            Err((ty, is)) => b.k(ty).cast(arrow(is, Is::REFL)),
        })
    }

    /// `K{k := stack}` as a term.
    pub(super) fn compose<'s, 'c, A: Ty, B: Ty, T: Ty>(
        &self,
        b: &Here<'s>,
        k: K<'s, A, B>,
        is: Is<B, T>,
        stack: Stack<'s, 'c, T>,
    ) -> Reified<'s, 'c, A> {
        Is::hide(|a| {
            let k = Is::hide(|t| self.continuation(b, k.cast(arrow(a, is.then(t))), stack.cast(t)));
            k.cast(arrow(a.sym(), Is::REFL))
        })
    }

    fn continuation<'s, 'a, 'x, 'c>(
        &self,
        b: &Here<'s>,
        k: K<'s, Any<'a>, Any<'x>>,
        stack: Stack<'s, 'c, Any<'x>>,
    ) -> Reified<'s, 'c, Any<'a>> {
        use ContinuationView::*;
        k.matching(b, |view| match view {
            K(is, _) => self.reify(b, stack).cast(arrow(is.parts().1.sym().then(is.parts().0), Is::REFL)),
            Push(is, n, k) => {
                self.frame(b, is, k, stack, |k| b.push(n.over(b, |b, n| self.argument(b, n)), k))
            }
            PushType(is, all, u, k) => self.frame(b, is, k, stack, |k| b.push_type(all, u, k)),
            Field(is, tuple, i, k) => self.frame(b, is, k, stack, |k| b.field(tuple, i, k)),
            Case(is, ns, k) => {
                self.frame(b, is, k, stack, |k| b.case(ns.over(b, |b, n| self.argument(b, n)), k))
            }
            If0(is, zero, other, k) => self.frame(b, is, k, stack, |k| {
                let [zero, other] = [zero, other].map(|n| n.over(b, |b, n| self.argument(b, n)));
                b.if0(zero, other, k)
            }),
            Fold(is, k) => self.frame(b, is, k, stack, |k| b.fold(k)),
            Unfold(is, mu, k) => self.frame(b, is, k, stack, |k| b.unfold(mu, k)),
            Unpack(is, n, k) => {
                self.frame(b, is, k, stack, |k| b.unpack(n.over(b, |b, n| self.argument(b, n)), k))
            }
            Sequence(is, n, k) => {
                self.frame(b, is, k, stack, |k| b.sequence(n.over(b, |b, n| self.argument(b, n)), k))
            }
        })
    }

    /// Builds a frame again, round what has become of the continuation `k` under it.
    fn frame<'s, 'c, A: Ty, B: Ty, R: Ty, H: Ty, T: Ty>(
        &self,
        b: &Here<'s>,
        is: Is<Fun<A, R>, Fun<H, T>>,
        k: K<'s, B, R>,
        stack: Stack<'s, 'c, T>,
        around: impl FnOnce(Reified<'s, 'c, B>) -> Reified<'s, 'c, A>,
    ) -> Reified<'s, 'c, H> {
        let (takes, gives) = is.parts();
        around(self.compose(b, k, gives, stack)).cast(arrow(takes, Is::REFL))
    }
}
