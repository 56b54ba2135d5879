//! What source code captures, for a pass that is written as impls.

use crate::derived::block::Detached;
use crate::kernel::{block::*, *};
use crate::types::*;
use std::cell::RefCell;

/// What to do with detached code, whatever it captures.
pub trait WithCaptures<'s, X> {
    /// What it gives.
    type Out;
    /// Takes the captured values, and the code apart from them.
    fn with<E: Ty>(self, captured: Vals<'s, E>, code: Detached<X, E>) -> Self::Out;
}

/// Supplies a function of a detached group with what it mentions, in its closed scope.
pub trait Supply<'c, L, F, R: TypeFn, G: Ty, E: Ty> {
    /// One of the captured values.
    fn captured<A: Ty>(&mut self, b: &mut Block<'c, L, F>, index: Index<E, A>) -> Val<'c, A>;
    /// One of the group's functions.
    fn sibling<S: Ty>(&mut self, b: &mut Block<'c, L, F>, index: Index<G, S>) -> Val<'c, R::Of<S>>;
}

impl<'s, F, M: DataMap, G: Ty> Group<'s, F, Reading<Cps, M>, G> {
    /// As [`captures`](Self::captures).
    pub fn detach<L, W: WithCaptures<'s, Self>>(self, b: Scope<'s, L>, with: W) -> W::Out {
        fresh(&b, |(n, ..)| {
            let (captured, code) = self.captures(n);
            with.with(captured, code)
        })
    }
}

impl<'s, F, From: HasCode, M, S: Ty> Body<'s, F, Reading<From, M>, S> {
    /// As [`captures`](Self::captures).
    pub fn detach<W: WithCaptures<'s, Self>>(self, b: Scope<'s, Tal>, with: W) -> W::Out {
        fresh(&b, |(n, ..)| {
            let (captured, code) = self.captures(n);
            with.with(captured, code)
        })
    }
}

impl<'s, F, From: HasCode, M, T: Ty> Join<'s, F, Reading<From, M>, T> {
    /// As [`captures`](Self::captures).
    pub fn detach<W: WithCaptures<'s, Self>>(self, b: Scope<'s, Tal>, with: W) -> W::Out {
        fresh(&b, |(n, ..)| {
            let (captured, code) = self.captures(n);
            with.with(captured, code)
        })
    }
}

impl<'s, F, M: DataMap, G: Ty, E: Ty> Detached<Group<'s, F, Reading<Cps, M>, G>, E> {
    /// As [`enter`](Self::enter).
    pub fn attach<'c, L, F2, S: Ty>(
        &self,
        outer: Outer<'c, 's>,
        b: &mut Block<'c, L, F2>,
        index: Index<G, S>,
        supply: impl Supply<'c, L, F2, Reading<Cps, M>, G, E>,
    ) -> Body<'c, F2, Reading<Cps, M>, S> {
        let supply = RefCell::new(supply);
        self.enter(
            outer,
            b,
            index,
            |b, i| supply.borrow_mut().captured(b, i),
            |b, i| supply.borrow_mut().sibling(b, i),
        )
    }
}

/// What to do with some values, whatever their types.
pub trait WithValues<'s> {
    /// What it gives.
    type Out;
    /// Takes the values.
    fn with<L: Ty>(self, values: Vals<'s, L>) -> Self::Out;
}

impl<'s, F, R> Body<'s, F, R, HNil> {
    /// As [`live`](Self::live).
    pub fn waiting<L, W: WithValues<'s>>(
        self,
        b: Scope<'s, L>,
        spare: usize,
        least: usize,
        with: W,
    ) -> Option<W::Out> {
        fresh(&b, |(n, ..)| self.live(n, spare, least).map(|values| with.with(values)))
    }
}
