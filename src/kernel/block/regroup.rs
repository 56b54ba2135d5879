//! Evidence that one signature is another with curried layers merged and tuples spread out.
//!
//! It is a kernel type because it has to hold under a binder, for every instantiation.

use super::*;
use crate::kernel::{scope::*, store::List, table::*, *};
use crate::types::{Erased as E, kind::Signature, shape::Tag, *};
use std::marker::PhantomData;

/// What to do with the next part of a signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Keep a parameter.
    Keep,
    /// Replace a tuple by its fields.
    Spread,
    /// Replace the returning of a function by that function's parameters.
    Merge,
}

/// The signature `W` is `S` regrouped.
pub struct Regroup<'s, S, W> {
    from: TypeId,
    to: TypeId,
    /// Each fits the part of `from` that it meets.
    steps: List,
    marker: Marker<'s, (S, W)>,
}
always_copy!(Regroup<'s, S, W>);

/// The same, under a binder: `Subst<C, U>` is `Subst<B, U>` regrouped, for every `U`.
pub struct RegroupUnder<'s, B, C>(Regroup<'s, B, C>);

/// The signature `W` is the row `L` and then `Rest`.
pub struct Append<L, Rest, W>(u32, Invariant<(L, Rest, W)>);
always_copy!(Append<L, Rest, W>);

impl<L, Rest, W> Append<L, Rest, W> {
    pub(super) fn assume(width: usize) -> Self {
        Append(width as u32, PhantomData)
    }
}

/// What to do with a regrouped signature.
pub trait WithRegroup<'s, S: Ty> {
    /// What it gives.
    type Out;
    /// Takes the evidence.
    fn with<W: Ty>(self, regroup: Regroup<'s, S, W>) -> Self::Out;
}

/// The ways in which `W` can be `S` regrouped.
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

/// `signature` after the steps, as far as they fit. Those that do are added to `taken`.
fn regrouped(types: &mut Types, signature: TypeId, steps: &[Step], taken: &mut Vec<u32>) -> TypeId {
    let Some((&step, steps)) = steps.split_first() else { return signature };
    let TypeNode { tag, first, second } = types.node(signature);
    let part = types.node(first);
    let mut rest = |types: &mut Types, rest| {
        taken.push(step as u32);
        crate::stack::deep(|| regrouped(types, rest, steps, taken))
    };
    match (step, tag, part.tag) {
        (Step::Keep, Tag::HCons, _) => {
            let rest = rest(types, second);
            types.make(tag, first, rest)
        }
        (Step::Keep, Tag::Poly, _) => {
            let rest = rest(types, first);
            let (poly, hint) = (types.unary(tag, rest), types.hint(signature).cloned());
            types.inherit(poly, hint.as_ref());
            poly
        }
        (Step::Spread, Tag::HCons, Tag::Tuple) => {
            let (fields, rest) = (types.items(part.first).collect::<Vec<_>>(), rest(types, second));
            types.prepend(&fields, rest)
        }
        (Step::Merge, Tag::Ret, Tag::Cont) => rest(types, part.first),
        _ => signature,
    }
}

impl<'s, L> Scope<'s, L> {
    /// Regroups a signature by the steps, stopping at the first that does not fit.
    pub fn regroup<S: Ty, W: WithRegroup<'s, S>>(
        self,
        signature: Rep<'s, S, Signature>,
        steps: &[Step],
        with: W,
    ) -> W::Out {
        let mut taken = Vec::new();
        let to = regrouped(&mut self.state().store.types, signature.0, steps, &mut taken);
        let steps = self.state().store.list(taken);
        with.with::<E>(Regroup { from: signature.0, to, steps, marker: PhantomData })
    }
}

impl<'s, S: Ty, W: Ty> Regroup<'s, S, W> {
    /// The singleton of `S`.
    pub fn from(self) -> Rep<'s, S, Signature> {
        Rep::assume(self.from)
    }
    /// The singleton of `W`.
    pub fn to(self) -> Rep<'s, W, Signature> {
        Rep::assume(self.to)
    }
    /// Case analysis.
    pub fn case<L, C: RegroupCases<'s, S, W>>(self, b: Scope<'s, L>, cases: C) -> C::Out {
        let state = b.state();
        let Some(&step) = state.store.slice(self.steps).first() else {
            drop(state);
            return cases.same(Is::ASSUMED);
        };
        let types = &state.store.types;
        let (from, to) = (types.node(self.from), types.node(self.to));
        let inner = types.first(from.first);
        let width = if step == Step::Spread as u32 { types.items(inner).count() } else { 0 };
        let after_fields = (0..width).fold(self.to, |rest, _| types.node(rest).second);
        drop(state);
        let steps = List { start: self.steps.start + 1, len: self.steps.len - 1 };
        fn next<'s, S, W>(from: TypeId, to: TypeId, steps: List) -> Regroup<'s, S, W> {
            Regroup { from, to, steps, marker: PhantomData }
        }
        match from.tag {
            Tag::Poly => {
                cases.poly::<E, E>(Is::ASSUMED, Is::ASSUMED, RegroupUnder(next(from.first, to.first, steps)))
            }
            Tag::Ret => cases.merge::<E>(Is::ASSUMED, next(inner, self.to, steps)),
            _ if step == Step::Keep as u32 => {
                cases.value::<E, E, E>(Is::ASSUMED, Is::ASSUMED, next(from.second, to.second, steps))
            }
            _ => cases.spread::<E, E, E>(
                Is::ASSUMED,
                Append::assume(width),
                next(from.second, after_fields, steps),
            ),
        }
    }
}

impl<'s, B: Ty, C: Ty> RegroupUnder<'s, B, C> {
    /// The evidence at one type.
    pub fn at<L, U: Ty>(self, b: &Scope<'s, L>, ty: Rep<'s, U>) -> Regroup<'s, Subst<B, U>, Subst<C, U>> {
        let types = &mut b.state().store.types;
        let (from, to) = (types.subst(self.0.from, ty.0), types.subst(self.0.to, ty.0));
        Regroup { from, to, steps: self.0.steps, marker: PhantomData }
    }
}

impl<L: Ty, Rest: Ty, W: Ty> Append<L, Rest, W> {
    /// Takes hold of the parameters for the row.
    pub fn take<'s, Lang, F>(
        self,
        b: &Scope<'s, Lang>,
        params: Params<'s, F, W>,
    ) -> (Vals<'s, L>, Params<'s, F, Rest>) {
        let (taken, rest) = params.take(b, self.0);
        (Many::from_ids(taken), rest)
    }
    /// Supplies the arguments for the row.
    pub fn give<'s, S: Ty>(self, mut args: Args<'s, S, W>, values: Vals<'s, L>) -> Args<'s, S, Rest> {
        args.0.extend(values.ids());
        Args::assume(args.0)
    }
}
