//! What the reducer has put for `k`: continuations of the source, each put for the `k` of the last.

use super::{E, Here, K, Reduce, Under, Vars};
use crate::cbn_cps::{Answer, Argument, Build, ComputationCases, Continuation, ContinuationCases, Value};
use crate::passes::across::across;
use crate::{types::*, *};

/// A continuation for an `A`, in which `k` takes a `C`. It may be used anywhere inside scope `'o`.
pub(super) trait Stack<'o, A: Ty, C: Ty> {
    /// The continuation as a term.
    fn reify<'s>(&self, b: &Here<'s>, pass: Reduce) -> Term<'s, Continuation, Fun<A, C>>
    where
        'o: 's;
    /// `K V`, reduced.
    fn give<'s>(&self, b: &Here<'s>, pass: Reduce, v: E<'s, Value, A>) -> Term<'s, Answer, C>
    where
        'o: 's;
}

/// `k` itself.
pub(super) struct Top<'o, C>(pub Rep<'o, C>);

impl<'o, C: Ty> Stack<'o, C, C> for Top<'o, C> {
    fn reify<'s>(&self, b: &Here<'s>, _: Reduce) -> Term<'s, Continuation, Fun<C, C>>
    where
        'o: 's,
    {
        b.k(self.0)
    }
    fn give<'s>(&self, b: &Here<'s>, pass: Reduce, v: E<'s, Value, C>) -> Term<'s, Answer, C>
    where
        'o: 's,
    {
        b.give(b.k(self.0), across(b, pass, v))
    }
}

/// `K{k := a stack}`
pub(super) struct Frames<'a, 'i, 'o, A: Ty, B: Ty, C: Ty>(pub K<'i, A, B>, pub &'a dyn Stack<'o, B, C>);

impl<'i, 'o: 'i, A: Ty, B: Ty, C: Ty> Stack<'i, A, C> for Frames<'_, 'i, 'o, A, B, C> {
    fn reify<'s>(&self, b: &Here<'s>, pass: Reduce) -> Term<'s, Continuation, Fun<A, C>>
    where
        'i: 's,
    {
        let k: K<'s, A, B> = self.0;
        k.case(*b, Reify(Under(*b, pass, self.1)))
    }
    fn give<'s>(&self, b: &Here<'s>, pass: Reduce, v: E<'s, Value, A>) -> Term<'s, Answer, C>
    where
        'i: 's,
    {
        let k: K<'s, A, B> = self.0;
        k.case(*b, Give { under: Under(*b, pass, self.1), k, v })
    }
}

struct Reify<'a, 's, 'o, T: Ty, C: Ty>(Under<'a, 's, 'o, T, C>);
type Built<'s, A, C> = Term<'s, Continuation, Fun<A, C>>;

impl<'s, 'o: 's, T: Ty, C: Ty> Reify<'_, 's, 'o, T, C> {
    /// Builds a frame again, round what has become of the continuation under it.
    fn frame<A: Ty, B: Ty, R: Ty, H: Ty>(
        self,
        is: Is<Fun<A, R>, Fun<H, T>>,
        then: K<'s, B, R>,
        frame: impl FnOnce(&Here<'s>, Reduce, Built<'s, B, C>) -> Built<'s, A, C>,
    ) -> Built<'s, H, C> {
        let ((hole, result), &Under(b, pass, _)) = (is.parts(), &self.0);
        frame(&b, pass, self.0.after(result, then)).cast(hole.both::<Fun<Hole, Hole<1>>, C, C>(Is::REFL))
    }
}

impl<'s, 'o: 's, H: Ty, T: Ty, C: Ty> ContinuationCases<'s, Vars, Fun<H, T>> for Reify<'_, 's, 'o, T, C> {
    type Out = Built<'s, H, C>;

    fn k<R: Ty>(self, is: Is<Fun<R, R>, Fun<H, T>>, _: Rep<'s, R>) -> Self::Out {
        let (hole, result) = is.parts();
        self.0.k().cast(result.sym().then(hole).both::<Fun<Hole, Hole<1>>, C, C>(Is::REFL))
    }
    fn push<A: Ty, B: Ty, R: Ty>(
        self,
        is: Is<Fun<Fun<A, B>, R>, Fun<H, T>>,
        n: E<'s, Argument, A>,
        then: K<'s, B, R>,
    ) -> Self::Out {
        self.frame(is, then, |b, pass, k| b.push(across(b, pass, n), k))
    }
    fn push_type<B: Ty, U: Ty, R: Ty>(
        self,
        is: Is<Fun<All<B>, R>, Fun<H, T>>,
        all: Rep<'s, All<B>>,
        u: Rep<'s, U>,
        then: K<'s, Subst<B, U>, R>,
    ) -> Self::Out {
        self.frame(is, then, |b, _, k| b.push_type(all, u, k))
    }
    fn field<L: Ty, A: Ty, R: Ty>(
        self,
        is: Is<Fun<Tuple<L>, R>, Fun<H, T>>,
        tuple: Rep<'s, Tuple<L>>,
        i: Index<L, A>,
        then: K<'s, A, R>,
    ) -> Self::Out {
        self.frame(is, then, |b, _, k| b.field(tuple, i, k))
    }
    fn case<L: Ty, B: Ty, R: Ty>(
        self,
        is: Is<Fun<Sum<L>, R>, Fun<H, T>>,
        arms: E<'s, Argument, Arms<L, B>>,
        then: K<'s, B, R>,
    ) -> Self::Out {
        self.frame(is, then, |b, pass, k| b.case(across(b, pass, arms), k))
    }
    fn if0<B: Ty, R: Ty>(
        self,
        is: Is<Fun<Int, R>, Fun<H, T>>,
        zero: E<'s, Argument, B>,
        other: E<'s, Argument, B>,
        then: K<'s, B, R>,
    ) -> Self::Out {
        self.frame(is, then, |b, pass, k| b.if0(across(b, pass, zero), across(b, pass, other), k))
    }
    fn fold<B: Ty, R: Ty>(self, is: Is<Fun<Unfolded<B>, R>, Fun<H, T>>, then: K<'s, Mu<B>, R>) -> Self::Out {
        self.frame(is, then, |b, _, k| b.fold::<B, C>(k))
    }
    fn unfold<B: Ty, R: Ty>(
        self,
        is: Is<Fun<Mu<B>, R>, Fun<H, T>>,
        mu: Rep<'s, Mu<B>>,
        then: K<'s, Unfolded<B>, R>,
    ) -> Self::Out {
        self.frame(is, then, |b, _, k| b.unfold(mu, k))
    }
    fn unpack<A: Ty, B: Ty, R: Ty>(
        self,
        is: Is<Fun<Exists<A>, R>, Fun<H, T>>,
        body: E<'s, Argument, Unpack<A, B>>,
        then: K<'s, B, R>,
    ) -> Self::Out {
        self.frame(is, then, |b, pass, k| b.unpack(across(b, pass, body), k))
    }
    fn sequence<B: Ty, R: Ty>(
        self,
        is: Is<Fun<Unit, R>, Fun<H, T>>,
        rest: E<'s, Argument, B>,
        then: K<'s, B, R>,
    ) -> Self::Out {
        self.frame(is, then, |b, pass, k| b.sequence(across(b, pass, rest), k))
    }
}

/// `K V`, under a stack.
struct Give<'a, 's, 'o, H: Ty, T: Ty, C: Ty> {
    under: Under<'a, 's, 'o, T, C>,
    k: K<'s, H, T>,
    v: E<'s, Value, H>,
}

/// The frames that apply nothing, and so make no redex with an abstraction.
macro_rules! stuck {
    ($($rule:ident<$($p:ident),*>($hole:ty, $($premise:ty),*);)*) => {$(
        fn $rule<$($p: Ty,)* R: Ty>(self, _: Is<Fun<$hole, R>, Fun<H, T>>, $(_: $premise),*) -> Self::Out {
            let Under(b, pass, _) = self.under;
            b.give(self.under.after(Is::REFL, self.k), across(&b, pass, self.v))
        }
    )*};
}

impl<'s, 'o: 's, H: Ty, T: Ty, C: Ty> ContinuationCases<'s, Vars, Fun<H, T>> for Give<'_, 's, 'o, H, T, C> {
    type Out = Term<'s, Answer, C>;

    fn k<R: Ty>(self, is: Is<Fun<R, R>, Fun<H, T>>, _: Rep<'s, R>) -> Self::Out {
        let ((hole, result), &Under(b, pass, stack)) = (is.parts(), &self.under);
        stack.give(&b, pass, self.v.cast(hole.sym().then(result)))
    }
    fn push<A: Ty, B: Ty, R: Ty>(
        self,
        is: Is<Fun<Fun<A, B>, R>, Fun<H, T>>,
        n: E<'s, Argument, A>,
        then: K<'s, B, R>,
    ) -> Self::Out {
        let ((hole, result), &Under(b, pass, _)) = (is.parts(), &self.under);
        Under(b, pass, &self.under.pushed(result, then)).app(Is::REFL, self.v.cast(hole.sym()), n)
    }
    fn push_type<B: Ty, U: Ty, R: Ty>(
        self,
        is: Is<Fun<All<B>, R>, Fun<H, T>>,
        _: Rep<'s, All<B>>,
        u: Rep<'s, U>,
        then: K<'s, Subst<B, U>, R>,
    ) -> Self::Out {
        let ((hole, result), &Under(b, pass, _)) = (is.parts(), &self.under);
        Under(b, pass, &self.under.pushed(result, then)).ty_app::<B, U>(Is::REFL, self.v.cast(hole.sym()), u)
    }
    stuck! {
        field<L, A>(Tuple<L>, Rep<'s, Tuple<L>>, Index<L, A>, K<'s, A, R>);
        case<L, B>(Sum<L>, E<'s, Argument, Arms<L, B>>, K<'s, B, R>);
        if0<B>(Int, E<'s, Argument, B>, E<'s, Argument, B>, K<'s, B, R>);
        fold<B>(Unfolded<B>, K<'s, Mu<B>, R>);
        unfold<B>(Mu<B>, Rep<'s, Mu<B>>, K<'s, Unfolded<B>, R>);
        unpack<A, B>(Exists<A>, E<'s, Argument, Unpack<A, B>>, K<'s, B, R>);
        sequence<B>(Unit, E<'s, Argument, B>, K<'s, B, R>);
    }
}
