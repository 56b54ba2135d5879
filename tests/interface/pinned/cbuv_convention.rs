//! Written by generate.py.

use crate::names::*;
use ferrotal::cbuv::convention::{self as this, Callee, Convention, ConventionCases, Held, Holds, Layout,
    LayoutCases, Operation, Plan, Suspended, WithCallee, WithConvention, WithOperation, WithSummand,
    WithSuspended, Workers};

calls!(impl ['s, B: Ty] Callee<'s, B> {
    fn new<Q: Ty>(call: Term<'s, cbuv::Call, Q>, convention: Convention<'s, B, Q>) -> Callee<'s, B>;
    fn uniform(b: &Scope<'s, cbuv::Cbuv>, comp: Term<'s, cbuv::Comp, Apply<types::cbuv::Embed, B>>)
        -> Callee<'s, B>;
    fn open<W>(self, b: &Scope<'s, cbuv::Cbuv>, with: W) -> W::Out where [W: WithCallee<'s, B>];
    fn suspend(self) -> Suspended<'s, Thunk<B>>;
});

calls!(impl ['s, T: Ty] Callee<'s, T> {
    fn cast<U: Ty>(self, x1: Is<T, U>) -> Callee<'s, U>;
    fn by<P>(self) -> Callee<'s, P::R> where [P: Proof<L = T>];
});

calls!(impl ['s, B: Ty, Q: Ty] Convention<'s, All<B>, All<Q>> {
    fn instantiate<T: Ty>(self, b: &Scope<'s, cbuv::Cbuv>, argument: Rep<'s, T>)
        -> Convention<'s, Subst<B, T>, Subst<Q, Apply<types::cbuv::Embed, T>>>;
});

calls!(impl ['s, B: Ty, Q: Ty] Convention<'s, B, Q> {
    fn cast<C: Ty>(self, x1: Is<B, C>) -> Convention<'s, C, Q>;
    fn code(self) -> Rep<'s, Q>;
    fn case<C>(self, b: &Scope<'s, cbuv::Cbuv>, cases: C) -> C::Out where [C: ConventionCases<'s, B, Q>];
});

implements!(trait ['s, B: Ty, Q: Ty] ConventionCases<'s, B, Q> {
    type Out;
    fn parameter<A: Ty, C: Ty, P: Ty, R: Ty>(self, source: Is<Fun<A, C>, B>, code: Is<Fun<P, R>, Q>,
        layout: Layout<'s, types::cbuv::Uniform<A>, P>, rest: Convention<'s, C, R>) -> Self::Out;
    fn generic<C: Ty, R: Ty>(self, source: Is<All<C>, B>, code: Is<All<R>, Q>,
        convention: Convention<'s, All<C>, All<R>>) -> Self::Out;
    fn curried<C: Ty>(self, source: Is<Returner<Thunk<C>>, B>, rest: Convention<'s, C, Q>) -> Self::Out;
    fn returns<A: Ty, P: Ty>(self, source: Is<Returner<A>, B>, code: Is<Gives<P>, Q>,
        layout: Layout<'s, types::cbuv::Uniform<A>, P>) -> Self::Out;
    fn runs(self, code: Is<Eval<Apply<types::cbuv::Embed, B>>, Q>) -> Self::Out;
});

const _: () = { use Held::{Value, Function}; };

calls!(impl ['s, U: Ty, P: Ty] Layout<'s, U, P> {
    fn types(self) -> (Rep<'s, U>, Rep<'s, P>);
    fn kept(self) -> Layout<'s, U, U>;
    fn unchanged(self) -> Option<Is<U, P>>;
    fn shapes(self, b: &Scope<'s, cbuv::Cbuv>) -> usize;
    fn case<C>(self, b: &Scope<'s, cbuv::Cbuv>, cases: C) -> C::Out where [C: LayoutCases<'s, U, P>];
});

implements!(trait ['s, U: Ty, P: Ty] LayoutCases<'s, U, P> {
    type Out;
    fn same(self, is: Is<U, P>) -> Self::Out;
    fn boxed<V: Ty>(self, is: Is<RefVal<Boxed<V>>, U>, contents: Layout<'s, V, P>) -> Self::Out;
    fn fields<A: Ty, L: Ty, B: Ty, M: Ty>(self, boxed: Is<Tuple<HCons<A, L>>, U>,
        unboxed: Is<Tuple<HCons<B, M>>, P>, first: Layout<'s, A, B>, others: Layout<'s, Tuple<L>, Tuple<M>>)
        -> Self::Out;
    fn summands<A: Ty, L: Ty, B: Ty, M: Ty>(self, boxed: Is<Sum<HCons<A, L>>, U>,
        unboxed: Is<Sum<HCons<B, M>>, P>, first: Layout<'s, A, B>, others: Layout<'s, Sum<L>, Sum<M>>)
        -> Self::Out;
});

calls!(impl ['s, M: Ty, R: Ty] Operation<'s, M, R> {
    fn apply(self, b: &Scope<'s, cbuv::Cbuv>, operands: Term<'s, cbuv::Value, M>) -> Callee<'s, Returner<R>>;
});

assert_impl_all!(Plan: Clone, Copy, Debug, Default, Send, Sync);

reads!(struct [] Plan {
    arity: usize,
    argument_shapes: usize,
    result_shapes: usize,
    fields: usize,
});

calls!(impl ['s, A: Ty] Suspended<'s, A> {
    fn returned(self, b: &Scope<'s, cbuv::Cbuv>) -> Option<Callee<'s, Returner<A>>>;
    fn open<W>(self, with: W) -> W::Out where [W: WithSuspended<'s, A>];
});

calls!(impl ['s, B: Ty] Suspended<'s, Thunk<B>> {
    fn force(self) -> Callee<'s, B>;
});

calls!(impl ['s, T: Ty] Suspended<'s, T> {
    fn cast<U: Ty>(self, x1: Is<T, U>) -> Suspended<'s, U>;
    fn by<P>(self) -> Suspended<'s, P::R> where [P: Proof<L = T>];
});

implements!(trait ['s, B: Ty] WithCallee<'s, B> {
    type Out;
    fn with<Q: Ty>(self, call: Term<'s, cbuv::Call, Q>, convention: Convention<'s, B, Q>) -> Self::Out;
});

implements!(trait ['s, B: Ty] WithConvention<'s, B> {
    type Out;
    fn with<Q: Ty>(self, convention: Convention<'s, B, Q>) -> Self::Out;
});

implements!(trait ['s, L: Ty, R: Ty] WithOperation<'s, L, R> {
    type Out;
    fn with<M: Ty>(self, operands: Layout<'s, Tuple<Apply<types::cbuv::Embed, L>>, M>,
        operation: Operation<'s, M, R>) -> Self::Out;
});

implements!(trait ['s, L: Ty] WithSummand<'s, L> {
    type Out;
    fn with<A: Ty>(self, index: Index<L, A>, payload: Term<'s, cbuv::Value, types::cbuv::Uniform<A>>)
        -> Self::Out;
});

implements!(trait ['s, A: Ty] WithSuspended<'s, A> {
    type Out;
    fn with<B: Ty>(self, is: Is<Thunk<B>, A>, callee: Callee<'s, B>) -> Self::Out;
});

implements!(trait [H: Handle] Workers<H> {
    fn worker<'s, B: Ty, Q: Ty>(&self, b: &Scope<'s, cbuv::Cbuv>, item: H::At<'s, Thunk<B>>,
        convention: Convention<'s, B, Q>) -> Term<'s, cbuv::Match, Q>;
});
