//! The callback traits of `cbuv::convention`, over its views and closures.

use crate::cbuv::convention::{self, *};
use crate::cbuv::{Call, Cbuv, Comp, Inspect, Match, Primitive, Rewrite, Value};
use crate::prim::Prim;
use crate::types::cbuv::{Embed, Uniform};
use crate::types::{kind::Row, *};
use crate::{
    __private::Inspector, Exp, Handle, Index, Input, Is, Many, Rep, Rewriter, Scope, Seen, Term, view::Under,
};

/// The cases of [`Layout::case`].
pub trait LayoutCases<'s, U: Ty, P: Ty> {
    /// What the analysis gives.
    type Out;
    /// No box is left out.
    fn same(self, is: Is<U, P>) -> Self::Out;
    /// The outermost box is left out.
    fn boxed<V: Ty>(self, is: Is<RefVal<Boxed<V>>, U>, contents: Layout<'s, V, P>) -> Self::Out;
    /// Both are tuples.
    fn fields<A: Ty, L: Ty, B: Ty, M: Ty>(
        self,
        boxed: Is<Tuple<HCons<A, L>>, U>,
        unboxed: Is<Tuple<HCons<B, M>>, P>,
        first: Layout<'s, A, B>,
        others: Layout<'s, Tuple<L>, Tuple<M>>,
    ) -> Self::Out;
    /// Both are sums.
    fn summands<A: Ty, L: Ty, B: Ty, M: Ty>(
        self,
        boxed: Is<Sum<HCons<A, L>>, U>,
        unboxed: Is<Sum<HCons<B, M>>, P>,
        first: Layout<'s, A, B>,
        others: Layout<'s, Sum<L>, Sum<M>>,
    ) -> Self::Out;
}

/// The cases of [`Convention::case`].
pub trait ConventionCases<'s, B: Ty, Q: Ty> {
    /// What the analysis gives.
    type Out;
    /// Both take a value.
    fn parameter<A: Ty, C: Ty, P: Ty, R: Ty>(
        self,
        source: Is<Fun<A, C>, B>,
        code: Is<Fun<P, R>, Q>,
        layout: Layout<'s, Uniform<A>, P>,
        rest: Convention<'s, C, R>,
    ) -> Self::Out;
    /// Both take a type.
    fn generic<C: Ty, R: Ty>(
        self,
        source: Is<All<C>, B>,
        code: Is<All<R>, Q>,
        convention: Convention<'s, All<C>, All<R>>,
    ) -> Self::Out;
    /// The computation returns a function, whose arguments the code goes on to take.
    fn curried<C: Ty>(self, source: Is<Returner<Thunk<C>>, B>, rest: Convention<'s, C, Q>) -> Self::Out;
    /// Both return.
    fn returns<A: Ty, P: Ty>(
        self,
        source: Is<Returner<A>, B>,
        code: Is<Gives<P>, Q>,
        layout: Layout<'s, Uniform<A>, P>,
    ) -> Self::Out;
    /// The code runs the embedded computation, which does not return a value.
    fn runs(self, code: Is<Eval<Apply<Embed, B>>, Q>) -> Self::Out;
}

/// What to do with a [`Convention`] for `B`.
pub trait WithConvention<'s, B: Ty> {
    /// The result of `with`.
    type Out;
    /// `Q` is the type of the code.
    fn with<Q: Ty>(self, convention: Convention<'s, B, Q>) -> Self::Out;
}

/// What to do with a [`Callee`].
pub trait WithCallee<'s, B: Ty> {
    /// The result of `with`.
    type Out;
    /// The callee is `call`, under `convention`.
    fn with<Q: Ty>(self, call: Term<'s, Call, Q>, convention: Convention<'s, B, Q>) -> Self::Out;
}

/// What to do with a [`Suspended`] of a type that is not known to be a thunk's.
pub trait WithSuspended<'s, A: Ty> {
    /// The result of `with`.
    type Out;
    /// It is the thunk of `callee`.
    fn with<B: Ty>(self, is: Is<Thunk<B>, A>, callee: Callee<'s, B>) -> Self::Out;
}

/// Writes the workers of a recursive group, from items of kind `H`.
pub trait Workers<H: Handle> {
    /// The code for one definition.
    fn worker<'s, B: Ty, Q: Ty>(
        &self,
        b: &Scope<'s, Cbuv>,
        item: H::At<'s, Thunk<B>>,
        convention: Convention<'s, B, Q>,
    ) -> Term<'s, Match, Q>;
}

/// What to do with the unboxed form of a primitive from the row `L` to `R`.
pub trait WithOperation<'s, L: Ty, R: Ty> {
    /// The result of `with`.
    type Out;
    /// `operands` says how the operation takes its operands.
    fn with<M: Ty>(
        self,
        operands: Layout<'s, Tuple<Apply<Embed, L>>, M>,
        operation: Operation<'s, M, R>,
    ) -> Self::Out;
}

/// What to do with a structure that stands for a `Sum<L>`.
pub trait WithSummand<'s, L: Ty> {
    /// The result of `with`.
    type Out;
    /// It is `inj index payload`.
    fn with<A: Ty>(self, index: Index<L, A>, payload: Term<'s, Value, Uniform<A>>) -> Self::Out;
}

impl<'s, U: Ty, P: Ty> Layout<'s, U, P> {
    /// As [`matching`](Self::matching), by a method for each case.
    pub fn case<C: LayoutCases<'s, U, P>>(self, b: &Scope<'s, Cbuv>, cases: C) -> C::Out {
        self.matching(b, |view| match view {
            LayoutView::Same(is) => cases.same(is),
            LayoutView::Boxed(is, contents) => cases.boxed(is, contents),
            LayoutView::Fields(boxed, unboxed, first, others) => cases.fields(boxed, unboxed, first, others),
            LayoutView::Summands(boxed, unboxed, first, others) => {
                cases.summands(boxed, unboxed, first, others)
            }
        })
    }
}

impl<'s, B: Ty, Q: Ty> Convention<'s, B, Q> {
    /// As [`matching`](Self::matching), by a method for each case.
    pub fn case<C: ConventionCases<'s, B, Q>>(self, b: &Scope<'s, Cbuv>, cases: C) -> C::Out {
        self.matching(b, |view| match view {
            ConventionView::Parameter(source, code, layout, rest) => {
                cases.parameter(source, code, layout, rest)
            }
            ConventionView::Generic(source, code, convention) => cases.generic(source, code, convention),
            ConventionView::Curried(source, rest) => cases.curried(source, rest),
            ConventionView::Returns(source, code, layout) => cases.returns(source, code, layout),
            ConventionView::Runs(code) => cases.runs(code),
        })
    }
}

impl<'s, B: Ty> Callee<'s, B> {
    /// As [`with`](Self::with), by a callback.
    pub fn open<W: WithCallee<'s, B>>(self, b: &Scope<'s, Cbuv>, with: W) -> W::Out {
        self.with(b, |call, convention| with.with(call, convention))
    }
}

impl<'s, A: Ty> Suspended<'s, A> {
    /// As [`with`](Self::with), by a callback.
    pub fn open<W: WithSuspended<'s, A>>(self, with: W) -> W::Out {
        self.with(|is, callee| with.with(is, callee))
    }
}

impl<'s, L: Ty, R: Ty> Prim<'s, L, R> {
    /// As [`Operation::of`], by a callback.
    pub fn unboxed<W: WithOperation<'s, L, R>>(self, b: &Scope<'s, Cbuv>, with: W) -> W::Out {
        Operation::of(b, self, |operands, operation| with.with(operands, operation))
    }
}

impl<'s, M, Q: Ty> Exp<'s, Primitive, M, Q> {
    /// The same primitive, in the program being built.
    pub fn copy(self, b: &Scope<'s, Cbuv>) -> Term<'s, Primitive, Q>
    where
        M: Handle,
    {
        self.constant(b)
    }
}

impl<P: Rewrite> Rewriter<P> for Primitive {
    fn rewrite<'s, Q: Ty>(b: &Scope<'s, Cbuv>, _: &mut P, exp: Input<'s, Self, Q>) -> Term<'s, Self, Q> {
        exp.constant(b)
    }
}

impl<P: Inspect> Inspector<P> for Primitive {
    fn binder(pass: &mut P) -> u32 {
        pass.binder()
    }
    fn inspect<'s, Q: Ty>(_: &Scope<'s, Cbuv>, _: &mut P, _: Seen<'s, Self, Q>) {}
}

impl<'s> Scope<'s, Cbuv> {
    /// As [`Convention::planned`], by a callback.
    pub fn convention<B: Ty, W: WithConvention<'s, B>>(&self, ty: Rep<'s, B>, plan: Plan, with: W) -> W::Out {
        Convention::planned(self, ty, plan, |convention| with.with(convention))
    }
    /// As [`convention::summand`], by a callback.
    pub fn summand<L: Ty, W: WithSummand<'s, L>>(
        &self,
        sum: Rep<'s, Sum<L>>,
        structure: Term<'s, Value, Sum<Apply<Embed, L>>>,
        with: W,
    ) -> W::Out {
        convention::summand(self, sum, structure, |index, payload| with.with(index, payload))
    }
    /// As [`recursive_workers`], by a callback.
    pub fn define_workers<L: Ty, H: Handle, R: Ty>(
        &self,
        types: Rep<'s, L, Row>,
        plan: impl Fn(usize) -> Plan,
        workers: impl Workers<H>,
        body: impl for<'i> FnOnce(&Under<'i, 's, Cbuv>, Many<'i, Holds, L>) -> (Many<'i, H, L>, Term<'i, Comp, R>),
    ) -> Term<'s, Comp, R> {
        recursive_workers(self, types, plan, |b, item, convention| workers.worker(b, item, convention), body)
    }
}
