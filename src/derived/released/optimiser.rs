//! The optimiser's callback traits, and the methods that take one.

use crate::block::optimiser::{
    Callee, Defined, Detour, Pattern, Regroup, RegroupUnder, RegroupView, Splice, Step,
};
use crate::block::*;
use crate::derived::block::optimiser::Same;
use crate::types::{kind::Row, kind::Signature, *};
use crate::{Is, Many, Rep, Scope, fresh, storage::Append};
use std::marker::PhantomData;

/// What to do with a known package. [`Val::view`] needs no trait.
pub trait WithPack<'s, B: Ty> {
    /// What it gives.
    type Out;
    /// Takes its hidden type and contents.
    fn with<U: Ty>(self, hidden: Rep<'s, U>, contents: Val<'s, Subst<B, U>>) -> Self::Out;
}

/// What to do with a label that only branches on its parameter. [`Join::switch`] needs no trait.
pub trait WithSwitch<'s, F, R, T: Ty> {
    /// What it gives.
    type Out;
    /// Takes the arms, which do not mention the label or its parameter.
    fn with<L: Ty>(self, is: Is<T, HList![Sum<L>]>, arms: Many<'s, Bodies<F, R>, L>) -> Self::Out;
}

/// What to do with a call that has been given holes. [`Pattern::new`] needs no trait.
pub trait WithPattern<'s, S: Ty, T: Ty> {
    /// What it gives.
    type Out;
    /// Takes the pattern, what was in its holes, and the signature of a function of just those.
    fn with<L: Ty, W: Ty>(
        self,
        pattern: Pattern<'s, S, L, T>,
        values: Vals<'s, L>,
        signature: (Rep<'s, W, Signature>, Append<L, Ret<T>, W>),
    ) -> Self::Out;
}

/// What to do with a function whose calls all go on to one label. [`Defined::join_point`] needs no trait.
pub trait WithJoin<'s, F> {
    /// What it gives.
    type Out;
    /// Takes a pattern that any call of it fits, its definition, and that label.
    fn with<S: Ty, L: Ty, T: Ty>(
        self,
        pattern: Pattern<'s, S, L, T>,
        definition: (Definition<'s, Same, S>, Callee),
        to: Label<'s, F, HList![T]>,
    ) -> Self::Out;
}

/// What to do with a spliced row. [`Splice::new`] needs no trait.
pub trait WithSplice<'s, L: Ty> {
    /// What it gives.
    type Out;
    /// Takes the evidence.
    fn with<M: Ty, W: Ty>(self, splice: Splice<'s, L, M, W>) -> Self::Out;
}

/// What to do with a regrouped signature. [`Rep::regrouped`] takes a closure instead.
pub trait WithRegroup<'s, S: Ty> {
    /// What it gives.
    type Out;
    /// Takes the evidence.
    fn with<W: Ty>(self, regroup: Regroup<'s, S, W>) -> Self::Out;
}

/// The ways in which `W` can be `S` regrouped. [`Regroup::view`] needs no trait.
pub trait RegroupCases<'s, S: Ty, W: Ty> {
    /// What the analysis gives.
    type Out;
    /// They are the same.
    fn same(self, is: Is<S, W>) -> Self::Out;
    /// Both start with the same value.
    fn value<A: Ty, S2: Ty, W2: Ty>(
        self,
        s: Is<S, HCons<A, S2>>,
        w: Is<W, HCons<A, W2>>,
        next: Regroup<'s, S2, W2>,
    ) -> Self::Out;
    /// Both start with a type.
    fn poly<B: Ty, C: Ty>(
        self,
        s: Is<S, Poly<B>>,
        w: Is<W, Poly<C>>,
        next: RegroupUnder<'s, B, C>,
    ) -> Self::Out;
    /// `S` starts with a tuple, and `W` with its fields.
    fn spread<L: Ty, S2: Ty, W2: Ty>(
        self,
        s: Is<S, HCons<Tuple<L>, S2>>,
        w: Append<L, W2, W>,
        next: Regroup<'s, S2, W2>,
    ) -> Self::Out;
    /// `S` returns a function, whose parameters `W` takes at once.
    fn merge<S2: Ty>(self, s: Is<S, Ret<Cont<S2>>>, next: Regroup<'s, S2, W>) -> Self::Out;
}

impl<'s, S: Ty, W: Ty> Regroup<'s, S, W> {
    /// As [`view`](Self::view).
    pub fn case<L, C: RegroupCases<'s, S, W>>(self, b: Scope<'s, L>, cases: C) -> C::Out {
        fresh(&b, |(_, n, ..)| match self.view(n) {
            RegroupView::Same(is) => cases.same(is),
            RegroupView::Value(s, w, next) => cases.value(s, w, next),
            RegroupView::Poly(s, w, next) => cases.poly(s, w, next),
            RegroupView::Spread(s, w, next) => cases.spread(s, w, next),
            RegroupView::Merge(s, next) => cases.merge(s, next),
        })
    }
}

/// Equal bodies have equal instances at the type of a singleton.
fn instances<B: Ty, C: Ty, U: Ty>(is: Is<B, C>, _: Rep<'_, U>) -> Is<Subst<B, U>, Subst<C, U>> {
    struct At<U>(PhantomData<U>);
    impl<U: Ty> TypeFn for At<U> {
        type Of<B: Ty> = Subst<B, U>;
    }
    is.apply::<At<U>>()
}

impl<'s, Lang> Scope<'s, Lang> {
    /// The hidden type and contents of a package whose making is in sight.
    pub fn known_pack<B: Ty, W: WithPack<'s, B>>(
        self,
        package: Val<'s, Exists<B>>,
        with: W,
    ) -> Result<W::Out, W> {
        fresh(&self, |(n, ..)| match package.view(n) {
            ValView::Pack(is, hidden, contents) => {
                Ok(with.with(hidden, contents.cast(instances(is.bodies(), hidden))))
            }
            _ => Err(with),
        })
    }
    /// As [`Splice::new`].
    pub fn splice<L: Ty, W: WithSplice<'s, L>>(
        self,
        row: Rep<'s, L, Row>,
        at: usize,
        with: W,
    ) -> Result<W::Out, W> {
        fresh(&self, |(n, m, ..)| match Splice::new((n, m), row, at) {
            Some(splice) => Ok(with.with(splice)),
            None => Err(with),
        })
    }
    /// As [`Rep::regrouped`].
    pub fn regroup<S: Ty, W: WithRegroup<'s, S>>(
        self,
        signature: Rep<'s, S, Signature>,
        steps: &[Step],
        with: W,
    ) -> W::Out {
        signature.regrouped(&self, steps, |regroup| with.with(regroup))
    }
}

impl<'s> Scope<'s, Cps> {
    /// As [`Pattern::new`].
    pub fn pattern<S: Ty, T: Ty, W: WithPattern<'s, S, T>>(
        self,
        function: Val<'s, Cont<S>>,
        args: Args<'s, S, Ret<T>>,
        holes: &[bool],
        with: W,
    ) -> W::Out {
        fresh(&self, |(n, m, ..)| {
            let returns = args.remaining(&self, function);
            let (pattern, values) = Pattern::new(n, function, args, holes);
            let (append, signature) = returns.after(m, pattern.holes());
            with.with(pattern, values, (signature, append))
        })
    }
}

impl<'s, F, R, T: Ty> Join<'s, F, R, T> {
    /// As [`switch`](Self::switch).
    pub fn known_switch<L, W: WithSwitch<'s, F, R, T>>(self, b: Scope<'s, L>, with: W) -> Result<W::Out, W> {
        fresh(&b, |(n, ..)| match self.switch(n) {
            Some((is, arms)) => Ok(with.with(is, arms)),
            None => Err(with),
        })
    }
}

impl<'s, F: Stacked> Defined<'s, F> {
    /// As [`join_point`](Self::join_point).
    pub fn known_join<W: WithJoin<'s, F>>(&self, b: Scope<'s, Cps>, with: W) -> Result<W::Out, W> {
        let Some(join) = self.join_point() else { return Err(with) };
        Ok(join.with(&b, |pattern, definition, to| with.with(pattern, definition, to)))
    }
}

impl<'s, F: Stacked> Block<'s, Cps, F> {
    /// Builds the `rest` of the block, after [`add_detour`](Self::add_detour).
    pub fn divert<S: Ty, L: Ty, T: Ty>(
        &mut self,
        pattern: &Pattern<'s, S, L, T>,
        detour: Detour<'s, F, L, T>,
        rest: impl FnOnce(&mut Self) -> End<'s>,
    ) -> End<'s> {
        self.add_detour(pattern, detour);
        rest(self)
    }
}
