//! Written by generate.py.

use crate::names::*;
use ferrotal::cbn_cps::{self as this, Answer, AnswerCases, Argument, ArgumentCases, Build, CbnCps,
    Computation, ComputationCases, Continuation, ContinuationCases, Inspect, Rewrite, Value, ValueCases};

calls!(trait ['s, This] Build<'s> {
    fn suspend<C: Ty>(&self, body: Term<'s, Answer, C>) -> Term<'s, Computation, C>;
    fn ty_app<B: Ty, U: Ty>(&self, function: Term<'s, Value, All<B>>, argument: Rep<'s, U>)
        -> Term<'s, Computation, Subst<B, U>>;
    fn app<A: Ty, B: Ty>(&self, function: Term<'s, Value, Fun<A, B>>, argument: Term<'s, Argument, A>)
        -> Term<'s, Computation, B>;
    fn prim<L: Ty, R: Ty>(&self, op: prim::Prim<'s, L, R>, operands: Term<'s, Argument, Each<L>>)
        -> Term<'s, Computation, R>;
    fn abs<A: Ty, B: Ty>(&self, body: Term<'s, Answer, Bind<A, B>>) -> Term<'s, Value, Fun<A, B>>;
    fn ty_abs<B: Ty>(&self, body: Term<'s, Answer, TyBind<B>>) -> Term<'s, Value, All<B>>;
    fn delay<C: Ty>(&self, body: Term<'s, Answer, C>) -> Term<'s, Argument, C>;
    fn give<A: Ty, C: Ty>(&self, to: Term<'s, Continuation, Fun<A, C>>, value: Term<'s, Value, A>)
        -> Term<'s, Answer, C>;
    fn run<A: Ty, C: Ty>(&self, computation: Term<'s, Computation, A>, to: Term<'s, Continuation, Fun<A, C>>)
        -> Term<'s, Answer, C>;
    fn define<A: Ty, C: Ty>(&self, value: Term<'s, Argument, A>, body: Term<'s, Answer, Bind<A, C>>)
        -> Term<'s, Answer, C>;
    fn define_rec<L: Ty, C: Ty>(&self, group: Term<'s, Answer, Rec<Value, L, C>>) -> Term<'s, Answer, C>;
    fn int<C: Ty>(&self, to: Term<'s, Continuation, Fun<Int, C>>, n: i64) -> Term<'s, Answer, C>;
    fn float<C: Ty>(&self, to: Term<'s, Continuation, Fun<Float, C>>, x: f64) -> Term<'s, Answer, C>;
    fn string<C: Ty>(&self, to: Term<'s, Continuation, Fun<Str, C>>, s: Arc<[u8]>) -> Term<'s, Answer, C>;
    fn tuple<L: Ty, C: Ty>(&self, to: Term<'s, Continuation, Fun<Tuple<L>, C>>,
        fields: Term<'s, Argument, Each<L>>) -> Term<'s, Answer, C>;
    fn inj<L: Ty, A: Ty, C: Ty>(&self, to: Term<'s, Continuation, Fun<Sum<L>, C>>, index: Index<L, A>,
        payload: Term<'s, Argument, A>) -> Term<'s, Answer, C>;
    fn pack<B: Ty, U: Ty, C: Ty>(&self, to: Term<'s, Continuation, Fun<Exists<B>, C>>, hidden: Rep<'s, U>,
        value: Term<'s, Argument, Subst<B, U>>) -> Term<'s, Answer, C>;
    fn k<C: Ty>(&self, takes: Rep<'s, C>) -> Term<'s, Continuation, Fun<C, C>>;
    fn push<A: Ty, B: Ty, C: Ty>(&self, argument: Term<'s, Argument, A>,
        then: Term<'s, Continuation, Fun<B, C>>) -> Term<'s, Continuation, Fun<Fun<A, B>, C>>;
    fn push_type<B: Ty, U: Ty, C: Ty>(&self, all: Rep<'s, All<B>>, argument: Rep<'s, U>,
        then: Term<'s, Continuation, Fun<Subst<B, U>, C>>) -> Term<'s, Continuation, Fun<All<B>, C>>;
    fn field<L: Ty, A: Ty, C: Ty>(&self, tuple: Rep<'s, Tuple<L>>, index: Index<L, A>,
        then: Term<'s, Continuation, Fun<A, C>>) -> Term<'s, Continuation, Fun<Tuple<L>, C>>;
    fn case<L: Ty, R: Ty, C: Ty>(&self, arms: Term<'s, Argument, Arms<L, R>>,
        then: Term<'s, Continuation, Fun<R, C>>) -> Term<'s, Continuation, Fun<Sum<L>, C>>;
    fn if0<A: Ty, C: Ty>(&self, zero: Term<'s, Argument, A>, other: Term<'s, Argument, A>,
        then: Term<'s, Continuation, Fun<A, C>>) -> Term<'s, Continuation, Fun<Int, C>>;
    fn fold<B: Ty, C: Ty>(&self, then: Term<'s, Continuation, Fun<Mu<B>, C>>)
        -> Term<'s, Continuation, Fun<Subst<B, Mu<B>>, C>>;
    fn unfold<B: Ty, C: Ty>(&self, mu: Rep<'s, Mu<B>>, then: Term<'s, Continuation, Fun<Subst<B, Mu<B>>, C>>)
        -> Term<'s, Continuation, Fun<Mu<B>, C>>;
    fn unpack<B: Ty, R: Ty, C: Ty>(&self, body: Term<'s, Argument, Unpack<B, R>>,
        then: Term<'s, Continuation, Fun<R, C>>) -> Term<'s, Continuation, Fun<Exists<B>, C>>;
    fn sequence<A: Ty, C: Ty>(&self, rest: Term<'s, Argument, A>, then: Term<'s, Continuation, Fun<A, C>>)
        -> Term<'s, Continuation, Fun<Unit, C>>;
});
