//! Written by generate.py.

use crate::names::*;
use ferrotal::cbn_cps::{self as this, Answer, AnswerCases, Argument, ArgumentCases, Build, CbnCps,
    Computation, ComputationCases, Continuation, ContinuationCases, Inspect, Rewrite, Value, ValueCases};

implements!(trait ['s, Vars: Handle, Of: Ty] AnswerCases<'s, Vars, Of> {
    type Out;
    fn give<A: Ty, C: Ty>(self, is: Is<C, Of>, to: Exp<'s, Continuation, Vars, Fun<A, C>>,
        value: Exp<'s, Value, Vars, A>) -> Self::Out;
    fn run<A: Ty, C: Ty>(self, is: Is<C, Of>, computation: Exp<'s, Computation, Vars, A>,
        to: Exp<'s, Continuation, Vars, Fun<A, C>>) -> Self::Out;
    fn define<A: Ty, C: Ty>(self, is: Is<C, Of>, value: Exp<'s, Argument, Vars, A>,
        body: Exp<'s, Answer, Vars, Bind<A, C>>) -> Self::Out;
    fn define_rec<L: Ty, C: Ty>(self, is: Is<C, Of>, group: Exp<'s, Answer, Vars, Rec<Value, L, C>>)
        -> Self::Out;
    fn int<C: Ty>(self, is: Is<C, Of>, to: Exp<'s, Continuation, Vars, Fun<Int, C>>, n: i64) -> Self::Out;
    fn float<C: Ty>(self, is: Is<C, Of>, to: Exp<'s, Continuation, Vars, Fun<Float, C>>, x: f64) -> Self::Out;
    fn string<C: Ty>(self, is: Is<C, Of>, to: Exp<'s, Continuation, Vars, Fun<Str, C>>, s: Arc<[u8]>)
        -> Self::Out;
    fn tuple<L: Ty, C: Ty>(self, is: Is<C, Of>, to: Exp<'s, Continuation, Vars, Fun<Tuple<L>, C>>,
        fields: Exp<'s, Argument, Vars, Each<L>>) -> Self::Out;
    fn inj<L: Ty, A: Ty, C: Ty>(self, is: Is<C, Of>, to: Exp<'s, Continuation, Vars, Fun<Sum<L>, C>>,
        index: Index<L, A>, payload: Exp<'s, Argument, Vars, A>) -> Self::Out;
    fn pack<B: Ty, U: Ty, C: Ty>(self, is: Is<C, Of>, to: Exp<'s, Continuation, Vars, Fun<Exists<B>, C>>,
        hidden: Rep<'s, U>, value: Exp<'s, Argument, Vars, Subst<B, U>>) -> Self::Out;
});

implements!(trait ['s, Vars: Handle, Of: Ty] ArgumentCases<'s, Vars, Of> {
    type Out;
    fn delay<C: Ty>(self, is: Is<C, Of>, body: Exp<'s, Answer, Vars, C>) -> Self::Out;
});

implements!(trait ['s, Vars: Handle, Of: Ty] ComputationCases<'s, Vars, Of> {
    type Out;
    fn var(self, x: Vars::At<'s, Of>) -> Self::Out;
    fn suspend<C: Ty>(self, is: Is<C, Of>, body: Exp<'s, Answer, Vars, C>) -> Self::Out;
    fn ty_app<B: Ty, U: Ty>(self, is: Is<Subst<B, U>, Of>, function: Exp<'s, Value, Vars, All<B>>,
        argument: Rep<'s, U>) -> Self::Out;
    fn app<A: Ty, B: Ty>(self, is: Is<B, Of>, function: Exp<'s, Value, Vars, Fun<A, B>>,
        argument: Exp<'s, Argument, Vars, A>) -> Self::Out;
    fn prim<L: Ty, R: Ty>(self, is: Is<R, Of>, op: prim::Prim<'s, L, R>,
        operands: Exp<'s, Argument, Vars, Each<L>>) -> Self::Out;
});

implements!(trait ['s, Vars: Handle, Of: Ty] ContinuationCases<'s, Vars, Of> {
    type Out;
    fn k<C: Ty>(self, is: Is<Fun<C, C>, Of>, takes: Rep<'s, C>) -> Self::Out;
    fn push<A: Ty, B: Ty, C: Ty>(self, is: Is<Fun<Fun<A, B>, C>, Of>, argument: Exp<'s, Argument, Vars, A>,
        then: Exp<'s, Continuation, Vars, Fun<B, C>>) -> Self::Out;
    fn push_type<B: Ty, U: Ty, C: Ty>(self, is: Is<Fun<All<B>, C>, Of>, all: Rep<'s, All<B>>,
        argument: Rep<'s, U>, then: Exp<'s, Continuation, Vars, Fun<Subst<B, U>, C>>) -> Self::Out;
    fn field<L: Ty, A: Ty, C: Ty>(self, is: Is<Fun<Tuple<L>, C>, Of>, tuple: Rep<'s, Tuple<L>>,
        index: Index<L, A>, then: Exp<'s, Continuation, Vars, Fun<A, C>>) -> Self::Out;
    fn case<L: Ty, R: Ty, C: Ty>(self, is: Is<Fun<Sum<L>, C>, Of>, arms: Exp<'s, Argument, Vars, Arms<L, R>>,
        then: Exp<'s, Continuation, Vars, Fun<R, C>>) -> Self::Out;
    fn if0<A: Ty, C: Ty>(self, is: Is<Fun<Int, C>, Of>, zero: Exp<'s, Argument, Vars, A>,
        other: Exp<'s, Argument, Vars, A>, then: Exp<'s, Continuation, Vars, Fun<A, C>>) -> Self::Out;
    fn fold<B: Ty, C: Ty>(self, is: Is<Fun<Subst<B, Mu<B>>, C>, Of>,
        then: Exp<'s, Continuation, Vars, Fun<Mu<B>, C>>) -> Self::Out;
    fn unfold<B: Ty, C: Ty>(self, is: Is<Fun<Mu<B>, C>, Of>, mu: Rep<'s, Mu<B>>,
        then: Exp<'s, Continuation, Vars, Fun<Subst<B, Mu<B>>, C>>) -> Self::Out;
    fn unpack<B: Ty, R: Ty, C: Ty>(self, is: Is<Fun<Exists<B>, C>, Of>,
        body: Exp<'s, Argument, Vars, Unpack<B, R>>, then: Exp<'s, Continuation, Vars, Fun<R, C>>)
        -> Self::Out;
    fn sequence<A: Ty, C: Ty>(self, is: Is<Fun<Unit, C>, Of>, rest: Exp<'s, Argument, Vars, A>,
        then: Exp<'s, Continuation, Vars, Fun<A, C>>) -> Self::Out;
});

implements!(trait [] Inspect {
    fn binder(&mut self) -> u32;
    fn occurrence(&mut self, mark: u32);
    fn suspend<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, body: Seen<'s, Answer, C>);
    fn ty_app<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, CbnCps>, function: Seen<'s, Value, All<B>>,
        argument: Rep<'s, U>);
    fn app<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, CbnCps>, function: Seen<'s, Value, Fun<A, B>>,
        argument: Seen<'s, Argument, A>);
    fn prim<'s, L: Ty, R: Ty>(&mut self, b: &Scope<'s, CbnCps>, op: prim::Prim<'s, L, R>,
        operands: Seen<'s, Argument, Each<L>>);
    fn abs<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, CbnCps>, body: Seen<'s, Answer, Bind<A, B>>);
    fn ty_abs<'s, B: Ty>(&mut self, b: &Scope<'s, CbnCps>, body: Seen<'s, Answer, TyBind<B>>);
    fn delay<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, body: Seen<'s, Answer, C>);
    fn give<'s, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, to: Seen<'s, Continuation, Fun<A, C>>,
        value: Seen<'s, Value, A>);
    fn run<'s, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, computation: Seen<'s, Computation, A>,
        to: Seen<'s, Continuation, Fun<A, C>>);
    fn define<'s, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, value: Seen<'s, Argument, A>,
        body: Seen<'s, Answer, Bind<A, C>>);
    fn define_rec<'s, L: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>,
        group: Seen<'s, Answer, Rec<Value, L, C>>);
    fn int<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, to: Seen<'s, Continuation, Fun<Int, C>>, n: i64);
    fn float<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, to: Seen<'s, Continuation, Fun<Float, C>>, x: f64);
    fn string<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, to: Seen<'s, Continuation, Fun<Str, C>>,
        s: Arc<[u8]>);
    fn tuple<'s, L: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, to: Seen<'s, Continuation, Fun<Tuple<L>, C>>,
        fields: Seen<'s, Argument, Each<L>>);
    fn inj<'s, L: Ty, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>,
        to: Seen<'s, Continuation, Fun<Sum<L>, C>>, index: Index<L, A>, payload: Seen<'s, Argument, A>);
    fn pack<'s, B: Ty, U: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>,
        to: Seen<'s, Continuation, Fun<Exists<B>, C>>, hidden: Rep<'s, U>,
        value: Seen<'s, Argument, Subst<B, U>>);
    fn k<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, takes: Rep<'s, C>);
    fn push<'s, A: Ty, B: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, argument: Seen<'s, Argument, A>,
        then: Seen<'s, Continuation, Fun<B, C>>);
    fn push_type<'s, B: Ty, U: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, all: Rep<'s, All<B>>,
        argument: Rep<'s, U>, then: Seen<'s, Continuation, Fun<Subst<B, U>, C>>);
    fn field<'s, L: Ty, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, tuple: Rep<'s, Tuple<L>>,
        index: Index<L, A>, then: Seen<'s, Continuation, Fun<A, C>>);
    fn case<'s, L: Ty, R: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, arms: Seen<'s, Argument, Arms<L, R>>,
        then: Seen<'s, Continuation, Fun<R, C>>);
    fn if0<'s, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, zero: Seen<'s, Argument, A>,
        other: Seen<'s, Argument, A>, then: Seen<'s, Continuation, Fun<A, C>>);
    fn fold<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, then: Seen<'s, Continuation, Fun<Mu<B>, C>>);
    fn unfold<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, mu: Rep<'s, Mu<B>>,
        then: Seen<'s, Continuation, Fun<Subst<B, Mu<B>>, C>>);
    fn unpack<'s, B: Ty, R: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>,
        body: Seen<'s, Argument, Unpack<B, R>>, then: Seen<'s, Continuation, Fun<R, C>>);
    fn sequence<'s, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, rest: Seen<'s, Argument, A>,
        then: Seen<'s, Continuation, Fun<A, C>>);
});

implements!(trait [] Inspect {});

calls!(trait [This] Inspect {
    fn binder(&mut self) -> u32;
    fn occurrence(&mut self, mark: u32);
    fn suspend<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, body: Seen<'s, Answer, C>);
    fn ty_app<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, CbnCps>, function: Seen<'s, Value, All<B>>,
        argument: Rep<'s, U>);
    fn app<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, CbnCps>, function: Seen<'s, Value, Fun<A, B>>,
        argument: Seen<'s, Argument, A>);
    fn prim<'s, L: Ty, R: Ty>(&mut self, b: &Scope<'s, CbnCps>, op: prim::Prim<'s, L, R>,
        operands: Seen<'s, Argument, Each<L>>);
    fn abs<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, CbnCps>, body: Seen<'s, Answer, Bind<A, B>>);
    fn ty_abs<'s, B: Ty>(&mut self, b: &Scope<'s, CbnCps>, body: Seen<'s, Answer, TyBind<B>>);
    fn delay<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, body: Seen<'s, Answer, C>);
    fn give<'s, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, to: Seen<'s, Continuation, Fun<A, C>>,
        value: Seen<'s, Value, A>);
    fn run<'s, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, computation: Seen<'s, Computation, A>,
        to: Seen<'s, Continuation, Fun<A, C>>);
    fn define<'s, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, value: Seen<'s, Argument, A>,
        body: Seen<'s, Answer, Bind<A, C>>);
    fn define_rec<'s, L: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>,
        group: Seen<'s, Answer, Rec<Value, L, C>>);
    fn int<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, to: Seen<'s, Continuation, Fun<Int, C>>, n: i64);
    fn float<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, to: Seen<'s, Continuation, Fun<Float, C>>, x: f64);
    fn string<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, to: Seen<'s, Continuation, Fun<Str, C>>,
        s: Arc<[u8]>);
    fn tuple<'s, L: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, to: Seen<'s, Continuation, Fun<Tuple<L>, C>>,
        fields: Seen<'s, Argument, Each<L>>);
    fn inj<'s, L: Ty, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>,
        to: Seen<'s, Continuation, Fun<Sum<L>, C>>, index: Index<L, A>, payload: Seen<'s, Argument, A>);
    fn pack<'s, B: Ty, U: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>,
        to: Seen<'s, Continuation, Fun<Exists<B>, C>>, hidden: Rep<'s, U>,
        value: Seen<'s, Argument, Subst<B, U>>);
    fn k<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, takes: Rep<'s, C>);
    fn push<'s, A: Ty, B: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, argument: Seen<'s, Argument, A>,
        then: Seen<'s, Continuation, Fun<B, C>>);
    fn push_type<'s, B: Ty, U: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, all: Rep<'s, All<B>>,
        argument: Rep<'s, U>, then: Seen<'s, Continuation, Fun<Subst<B, U>, C>>);
    fn field<'s, L: Ty, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, tuple: Rep<'s, Tuple<L>>,
        index: Index<L, A>, then: Seen<'s, Continuation, Fun<A, C>>);
    fn case<'s, L: Ty, R: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, arms: Seen<'s, Argument, Arms<L, R>>,
        then: Seen<'s, Continuation, Fun<R, C>>);
    fn if0<'s, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, zero: Seen<'s, Argument, A>,
        other: Seen<'s, Argument, A>, then: Seen<'s, Continuation, Fun<A, C>>);
    fn fold<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, then: Seen<'s, Continuation, Fun<Mu<B>, C>>);
    fn unfold<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, mu: Rep<'s, Mu<B>>,
        then: Seen<'s, Continuation, Fun<Subst<B, Mu<B>>, C>>);
    fn unpack<'s, B: Ty, R: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>,
        body: Seen<'s, Argument, Unpack<B, R>>, then: Seen<'s, Continuation, Fun<R, C>>);
    fn sequence<'s, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, rest: Seen<'s, Argument, A>,
        then: Seen<'s, Continuation, Fun<A, C>>);
});

implements!(trait [] Rewrite {
    fn suspend<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, body: Input<'s, Answer, C>)
        -> Term<'s, Computation, C>;
    fn ty_app<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, CbnCps>, function: Input<'s, Value, All<B>>,
        argument: Rep<'s, U>) -> Term<'s, Computation, Subst<B, U>>;
    fn app<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, CbnCps>, function: Input<'s, Value, Fun<A, B>>,
        argument: Input<'s, Argument, A>) -> Term<'s, Computation, B>;
    fn prim<'s, L: Ty, R: Ty>(&mut self, b: &Scope<'s, CbnCps>, op: prim::Prim<'s, L, R>,
        operands: Input<'s, Argument, Each<L>>) -> Term<'s, Computation, R>;
    fn abs<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, CbnCps>, body: Input<'s, Answer, Bind<A, B>>)
        -> Term<'s, Value, Fun<A, B>>;
    fn ty_abs<'s, B: Ty>(&mut self, b: &Scope<'s, CbnCps>, body: Input<'s, Answer, TyBind<B>>)
        -> Term<'s, Value, All<B>>;
    fn delay<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, body: Input<'s, Answer, C>)
        -> Term<'s, Argument, C>;
    fn give<'s, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, to: Input<'s, Continuation, Fun<A, C>>,
        value: Input<'s, Value, A>) -> Term<'s, Answer, C>;
    fn run<'s, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, computation: Input<'s, Computation, A>,
        to: Input<'s, Continuation, Fun<A, C>>) -> Term<'s, Answer, C>;
    fn define<'s, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, value: Input<'s, Argument, A>,
        body: Input<'s, Answer, Bind<A, C>>) -> Term<'s, Answer, C>;
    fn define_rec<'s, L: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>,
        group: Input<'s, Answer, Rec<Value, L, C>>) -> Term<'s, Answer, C>;
    fn int<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, to: Input<'s, Continuation, Fun<Int, C>>, n: i64)
        -> Term<'s, Answer, C>;
    fn float<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, to: Input<'s, Continuation, Fun<Float, C>>, x: f64)
        -> Term<'s, Answer, C>;
    fn string<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, to: Input<'s, Continuation, Fun<Str, C>>,
        s: Arc<[u8]>) -> Term<'s, Answer, C>;
    fn tuple<'s, L: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>,
        to: Input<'s, Continuation, Fun<Tuple<L>, C>>, fields: Input<'s, Argument, Each<L>>)
        -> Term<'s, Answer, C>;
    fn inj<'s, L: Ty, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>,
        to: Input<'s, Continuation, Fun<Sum<L>, C>>, index: Index<L, A>, payload: Input<'s, Argument, A>)
        -> Term<'s, Answer, C>;
    fn pack<'s, B: Ty, U: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>,
        to: Input<'s, Continuation, Fun<Exists<B>, C>>, hidden: Rep<'s, U>,
        value: Input<'s, Argument, Subst<B, U>>) -> Term<'s, Answer, C>;
    fn k<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, takes: Rep<'s, C>) -> Term<'s, Continuation, Fun<C, C>>;
    fn push<'s, A: Ty, B: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, argument: Input<'s, Argument, A>,
        then: Input<'s, Continuation, Fun<B, C>>) -> Term<'s, Continuation, Fun<Fun<A, B>, C>>;
    fn push_type<'s, B: Ty, U: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, all: Rep<'s, All<B>>,
        argument: Rep<'s, U>, then: Input<'s, Continuation, Fun<Subst<B, U>, C>>)
        -> Term<'s, Continuation, Fun<All<B>, C>>;
    fn field<'s, L: Ty, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, tuple: Rep<'s, Tuple<L>>,
        index: Index<L, A>, then: Input<'s, Continuation, Fun<A, C>>)
        -> Term<'s, Continuation, Fun<Tuple<L>, C>>;
    fn case<'s, L: Ty, R: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, arms: Input<'s, Argument, Arms<L, R>>,
        then: Input<'s, Continuation, Fun<R, C>>) -> Term<'s, Continuation, Fun<Sum<L>, C>>;
    fn if0<'s, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, zero: Input<'s, Argument, A>,
        other: Input<'s, Argument, A>, then: Input<'s, Continuation, Fun<A, C>>)
        -> Term<'s, Continuation, Fun<Int, C>>;
    fn fold<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, then: Input<'s, Continuation, Fun<Mu<B>, C>>)
        -> Term<'s, Continuation, Fun<Subst<B, Mu<B>>, C>>;
    fn unfold<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, mu: Rep<'s, Mu<B>>,
        then: Input<'s, Continuation, Fun<Subst<B, Mu<B>>, C>>) -> Term<'s, Continuation, Fun<Mu<B>, C>>;
    fn unpack<'s, B: Ty, R: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>,
        body: Input<'s, Argument, Unpack<B, R>>, then: Input<'s, Continuation, Fun<R, C>>)
        -> Term<'s, Continuation, Fun<Exists<B>, C>>;
    fn sequence<'s, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, rest: Input<'s, Argument, A>,
        then: Input<'s, Continuation, Fun<A, C>>) -> Term<'s, Continuation, Fun<Unit, C>>;
});

implements!(trait [] Rewrite {});

calls!(trait [This] Rewrite {
    fn suspend<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, body: Input<'s, Answer, C>)
        -> Term<'s, Computation, C>;
    fn ty_app<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, CbnCps>, function: Input<'s, Value, All<B>>,
        argument: Rep<'s, U>) -> Term<'s, Computation, Subst<B, U>>;
    fn app<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, CbnCps>, function: Input<'s, Value, Fun<A, B>>,
        argument: Input<'s, Argument, A>) -> Term<'s, Computation, B>;
    fn prim<'s, L: Ty, R: Ty>(&mut self, b: &Scope<'s, CbnCps>, op: prim::Prim<'s, L, R>,
        operands: Input<'s, Argument, Each<L>>) -> Term<'s, Computation, R>;
    fn abs<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, CbnCps>, body: Input<'s, Answer, Bind<A, B>>)
        -> Term<'s, Value, Fun<A, B>>;
    fn ty_abs<'s, B: Ty>(&mut self, b: &Scope<'s, CbnCps>, body: Input<'s, Answer, TyBind<B>>)
        -> Term<'s, Value, All<B>>;
    fn delay<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, body: Input<'s, Answer, C>)
        -> Term<'s, Argument, C>;
    fn give<'s, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, to: Input<'s, Continuation, Fun<A, C>>,
        value: Input<'s, Value, A>) -> Term<'s, Answer, C>;
    fn run<'s, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, computation: Input<'s, Computation, A>,
        to: Input<'s, Continuation, Fun<A, C>>) -> Term<'s, Answer, C>;
    fn define<'s, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, value: Input<'s, Argument, A>,
        body: Input<'s, Answer, Bind<A, C>>) -> Term<'s, Answer, C>;
    fn define_rec<'s, L: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>,
        group: Input<'s, Answer, Rec<Value, L, C>>) -> Term<'s, Answer, C>;
    fn int<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, to: Input<'s, Continuation, Fun<Int, C>>, n: i64)
        -> Term<'s, Answer, C>;
    fn float<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, to: Input<'s, Continuation, Fun<Float, C>>, x: f64)
        -> Term<'s, Answer, C>;
    fn string<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, to: Input<'s, Continuation, Fun<Str, C>>,
        s: Arc<[u8]>) -> Term<'s, Answer, C>;
    fn tuple<'s, L: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>,
        to: Input<'s, Continuation, Fun<Tuple<L>, C>>, fields: Input<'s, Argument, Each<L>>)
        -> Term<'s, Answer, C>;
    fn inj<'s, L: Ty, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>,
        to: Input<'s, Continuation, Fun<Sum<L>, C>>, index: Index<L, A>, payload: Input<'s, Argument, A>)
        -> Term<'s, Answer, C>;
    fn pack<'s, B: Ty, U: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>,
        to: Input<'s, Continuation, Fun<Exists<B>, C>>, hidden: Rep<'s, U>,
        value: Input<'s, Argument, Subst<B, U>>) -> Term<'s, Answer, C>;
    fn k<'s, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, takes: Rep<'s, C>) -> Term<'s, Continuation, Fun<C, C>>;
    fn push<'s, A: Ty, B: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, argument: Input<'s, Argument, A>,
        then: Input<'s, Continuation, Fun<B, C>>) -> Term<'s, Continuation, Fun<Fun<A, B>, C>>;
    fn push_type<'s, B: Ty, U: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, all: Rep<'s, All<B>>,
        argument: Rep<'s, U>, then: Input<'s, Continuation, Fun<Subst<B, U>, C>>)
        -> Term<'s, Continuation, Fun<All<B>, C>>;
    fn field<'s, L: Ty, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, tuple: Rep<'s, Tuple<L>>,
        index: Index<L, A>, then: Input<'s, Continuation, Fun<A, C>>)
        -> Term<'s, Continuation, Fun<Tuple<L>, C>>;
    fn case<'s, L: Ty, R: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, arms: Input<'s, Argument, Arms<L, R>>,
        then: Input<'s, Continuation, Fun<R, C>>) -> Term<'s, Continuation, Fun<Sum<L>, C>>;
    fn if0<'s, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, zero: Input<'s, Argument, A>,
        other: Input<'s, Argument, A>, then: Input<'s, Continuation, Fun<A, C>>)
        -> Term<'s, Continuation, Fun<Int, C>>;
    fn fold<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, then: Input<'s, Continuation, Fun<Mu<B>, C>>)
        -> Term<'s, Continuation, Fun<Subst<B, Mu<B>>, C>>;
    fn unfold<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, mu: Rep<'s, Mu<B>>,
        then: Input<'s, Continuation, Fun<Subst<B, Mu<B>>, C>>) -> Term<'s, Continuation, Fun<Mu<B>, C>>;
    fn unpack<'s, B: Ty, R: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>,
        body: Input<'s, Argument, Unpack<B, R>>, then: Input<'s, Continuation, Fun<R, C>>)
        -> Term<'s, Continuation, Fun<Exists<B>, C>>;
    fn sequence<'s, A: Ty, C: Ty>(&mut self, b: &Scope<'s, CbnCps>, rest: Input<'s, Argument, A>,
        then: Input<'s, Continuation, Fun<A, C>>) -> Term<'s, Continuation, Fun<Unit, C>>;
});

implements!(trait ['s, Vars: Handle, Of: Ty] ValueCases<'s, Vars, Of> {
    type Out;
    fn abs<A: Ty, B: Ty>(self, is: Is<Fun<A, B>, Of>, body: Exp<'s, Answer, Vars, Bind<A, B>>) -> Self::Out;
    fn ty_abs<B: Ty>(self, is: Is<All<B>, Of>, body: Exp<'s, Answer, Vars, TyBind<B>>) -> Self::Out;
});
