//! Written by generate.py.

use crate::names::*;
use ferrotal::block::optimiser::{self as this, Append, Callee, Defined, Detour, Made, Outline, Param, Pattern,
    Regroup, RegroupCases, RegroupUnder, Splice, Step, Target, WithJoin, WithPattern, WithRegroup, WithSplice,
    WithSwitch, WithValues};

calls!(impl [L: Ty, Rest: Ty, W: Ty] Append<L, Rest, W> {
    fn take<'s, Lang, F>(self, b: &Scope<'s, Lang>, params: block::Params<'s, F, W>) -> (block::Vals<'s, L>,
        block::Params<'s, F, Rest>);
    fn give<'s, S: Ty>(self, args: block::Args<'s, S, W>, values: block::Vals<'s, L>)
        -> block::Args<'s, S, Rest>;
});

assert_impl_all!(Callee: Clone, Copy, Debug, Send, Sync);

reads!(struct [] Callee {
    size: u32,
    last_use: bool,
    within: bool,
    awaited: bool,
    recursive: bool,
    mentions_itself: bool,
    wrapper: bool,
    calls_itself: bool,
    loops: bool,
});

reads!(struct ['s, F] Defined<'s, F> {
    rest: block::Body<'s, F, block::Reading<block::Cps, Id>, HNil>,
});

calls!(impl ['s, F: block::Stacked] Defined<'s, F> {
    fn known_join<W>(&self, b: Scope<'s, block::Cps>, with: W) -> Result<W::Out, W>
        where [W: WithJoin<'s, F>];
});

calls!(impl ['s, F, L: Ty, T: Ty] Detour<'s, F, L, T> {
    fn label(label: block::Label<'s, F, L>, to: block::Label<'s, F, HCons<T, HNil>>) -> Detour<'s, F, L, T>;
    fn function<W: Ty>(function: block::Val<'s, Cont<W>>, x1: Append<L, Ret<T>, W>) -> Detour<'s, F, L, T>;
});

assert_impl_all!(Made: Clone, Copy, Debug, Eq, Send, Sync);

const _: () = { use Made::{Unknown, Data, Injection, Function}; };

assert_impl_all!(Outline: Clone, Copy, Debug, Eq, Send, Sync);

const _: () = { use Outline::{Forwards, Dispatches, Other}; };

assert_impl_all!(Param: Clone, Copy, Debug, Send, Sync);

reads!(struct [] Param {
    used: bool,
    varies: bool,
    fields: Option<usize>,
});

calls!(impl ['s, S: Ty, L: Ty, T: Ty] Pattern<'s, S, L, T> {
    fn function(&self) -> block::Val<'s, Cont<S>>;
    fn holes(&self) -> Rep<'s, L, kind::Row>;
    fn fill(&self, values: block::Vals<'s, L>) -> block::Args<'s, S, Ret<T>>;
});

calls!(impl ['s, S: Ty, W: Ty] Regroup<'s, S, W> {
    fn from(self) -> Rep<'s, S, kind::Signature>;
    fn to(self) -> Rep<'s, W, kind::Signature>;
    fn case<L, C>(self, b: Scope<'s, L>, cases: C) -> C::Out where [C: RegroupCases<'s, S, W>];
});

implements!(trait ['s, S: Ty, W: Ty] RegroupCases<'s, S, W> {
    type Out;
    fn same(self, is: Is<S, W>) -> Self::Out;
    fn value<A: Ty, S2: Ty, W2: Ty>(self, s: Is<S, HCons<A, S2>>, w: Is<W, HCons<A, W2>>,
        next: Regroup<'s, S2, W2>) -> Self::Out;
    fn poly<B: Ty, C: Ty>(self, s: Is<S, Poly<B>>, w: Is<W, Poly<C>>, next: RegroupUnder<'s, B, C>)
        -> Self::Out;
    fn spread<L: Ty, S2: Ty, W2: Ty>(self, s: Is<S, HCons<Tuple<L>, S2>>, w: Append<L, W2, W>,
        next: Regroup<'s, S2, W2>) -> Self::Out;
    fn merge<S2: Ty>(self, s: Is<S, Ret<Cont<S2>>>, next: Regroup<'s, S2, W>) -> Self::Out;
});

calls!(impl ['s, B: Ty, C: Ty] RegroupUnder<'s, B, C> {
    fn at<L, U: Ty>(self, b: &Scope<'s, L>, ty: Rep<'s, U>) -> Regroup<'s, Subst<B, U>, Subst<C, U>>;
});

calls!(impl ['s, L: Ty, M: Ty, W: Ty] Splice<'s, L, M, W> {
    fn row(self) -> Rep<'s, W, kind::Row>;
    fn spread<H: Handle>(self, items: Many<'s, H, L>,
        fields: impl FnOnce(H::At<'s, Tuple<M>>) -> Many<'s, H, M>) -> Many<'s, H, W>;
    fn gather<H: Handle>(self, items: Many<'s, H, W>,
        tuple: impl FnOnce(Many<'s, H, M>) -> H::At<'s, Tuple<M>>) -> Many<'s, H, L>;
});

assert_impl_all!(Step: Clone, Copy, Debug, Eq, Send, Sync);

const _: () = { use Step::{Keep, Spread, Merge}; };

assert_impl_all!(Target: Clone, Debug, Send, Sync);

reads!(struct [] Target {
    jumps: u32,
    given_known: bool,
    outline: Outline,
    params: Vec<Param>,
});

implements!(trait ['s, F] WithJoin<'s, F> {
    type Out;
    fn with<S: Ty, L: Ty, T: Ty>(self, pattern: Pattern<'s, S, L, T>,
        definition: (block::Definition<'s, block::Reading<block::Cps, Id>, S>, Callee),
        to: block::Label<'s, F, HCons<T, HNil>>) -> Self::Out;
});

implements!(trait ['s, S: Ty, T: Ty] WithPattern<'s, S, T> {
    type Out;
    fn with<L: Ty, W: Ty>(self, pattern: Pattern<'s, S, L, T>, values: block::Vals<'s, L>,
        signature: (Rep<'s, W, kind::Signature>, Append<L, Ret<T>, W>)) -> Self::Out;
});

implements!(trait ['s, S: Ty] WithRegroup<'s, S> {
    type Out;
    fn with<W: Ty>(self, regroup: Regroup<'s, S, W>) -> Self::Out;
});

implements!(trait ['s, L: Ty] WithSplice<'s, L> {
    type Out;
    fn with<M: Ty, W: Ty>(self, splice: Splice<'s, L, M, W>) -> Self::Out;
});

implements!(trait ['s, F, R, T: Ty] WithSwitch<'s, F, R, T> {
    type Out;
    fn with<L: Ty>(self, is: Is<T, HCons<Sum<L>, HNil>>, arms: Many<'s, block::Bodies<F, R>, L>) -> Self::Out;
});

implements!(trait ['s] WithValues<'s> {
    type Out;
    fn with<L: Ty>(self, values: block::Vals<'s, L>) -> Self::Out;
});
