//! Written by generate.py.

use crate::names::*;
use ferrotal::cbuv::{self as this, Build, Call, CallCases, Cbuv, Comp, CompCases, Def, DefCases, Inspect,
    Main, MainCases, Match, MatchCases, Primitive, Reduction, Rewrite, Untyped, Value, ValueCases, parse};

implements!(trait ['s, Vars: Handle, Of: Ty] CallCases<'s, Vars, Of> {
    type Out;
    fn lambda<Q: Ty>(self, is: Is<Q, Of>, code: Exp<'s, Match, Vars, Q>) -> Self::Out;
    fn call<Q: Ty>(self, is: Is<Q, Of>, closure: Exp<'s, Value, Vars, RefVal<Clos<Q>>>) -> Self::Out;
    fn enter<Q: Ty>(self, is: Is<Q, Of>, procedure: Exp<'s, Comp, Vars, Proc<Q>>) -> Self::Out;
    fn prim<Q: Ty>(self, is: Is<Q, Of>, operation: Exp<'s, Primitive, Vars, Q>) -> Self::Out;
    fn app<P: Ty, Q: Ty>(self, is: Is<Q, Of>, call: Exp<'s, Call, Vars, Fun<P, Q>>,
        argument: Exp<'s, Value, Vars, P>) -> Self::Out;
    fn ty_app<Q: Ty, T: Ty>(self, is: Is<Subst<Q, T>, Of>, call: Exp<'s, Call, Vars, All<Q>>,
        argument: Rep<'s, T>) -> Self::Out;
    fn fst<Q: Ty, R: Ty>(self, is: Is<Q, Of>, call: Exp<'s, Call, Vars, With<Q, R>>) -> Self::Out;
    fn snd<Q: Ty, R: Ty>(self, is: Is<R, Of>, call: Exp<'s, Call, Vars, With<Q, R>>) -> Self::Out;
});

implements!(trait ['s, Vars: Handle, Of: Ty] CompCases<'s, Vars, Of> {
    type Out;
    fn ret<P: Ty>(self, is: Is<Returner<P>, Of>, result: Exp<'s, Value, Vars, P>) -> Self::Out;
    fn proc<Q: Ty>(self, is: Is<Proc<Q>, Of>, code: Exp<'s, Match, Vars, Q>) -> Self::Out;
    fn to<P: Ty, B: Ty>(self, is: Is<B, Of>, first: Exp<'s, Comp, Vars, Returner<P>>,
        rest: Exp<'s, Match, Vars, Fun<P, Eval<B>>>) -> Self::Out;
    fn cut<P: Ty, B: Ty>(self, is: Is<B, Of>, structure: Exp<'s, Value, Vars, P>,
        rest: Exp<'s, Match, Vars, Fun<P, Eval<B>>>) -> Self::Out;
    fn unbox<P: Ty, B: Ty>(self, is: Is<B, Of>, value: Exp<'s, Value, Vars, RefVal<Boxed<P>>>,
        rest: Exp<'s, Match, Vars, Fun<P, Eval<B>>>) -> Self::Out;
    fn eval<B: Ty>(self, is: Is<B, Of>, call: Exp<'s, Call, Vars, Eval<B>>) -> Self::Out;
    fn eval_run<B: Ty>(self, is: Is<B, Of>, call: Exp<'s, Call, Vars, EvalRun<B>>) -> Self::Out;
    fn define_rec<L: Ty, B: Ty>(self, is: Is<B, Of>, group: Exp<'s, Comp, Vars, Rec<Def, L, B>>) -> Self::Out;
});

implements!(trait ['s, Vars: Handle, Of: Ty] DefCases<'s, Vars, Of> {
    type Out;
    fn def<Q: Ty>(self, is: Is<RefVal<Clos<Q>>, Of>, code: Exp<'s, Match, Vars, Q>) -> Self::Out;
});

implements!(trait [] Inspect {
    fn binder(&mut self) -> u32;
    fn occurrence(&mut self, mark: u32);
    fn int<'s>(&mut self, b: &Scope<'s, Cbuv>, n: i64);
    fn natural<'s>(&mut self, b: &Scope<'s, Cbuv>, n: i64);
    fn float<'s>(&mut self, b: &Scope<'s, Cbuv>, x: f64);
    fn string<'s>(&mut self, b: &Scope<'s, Cbuv>, s: Arc<[u8]>);
    fn boxed<'s, P: Ty>(&mut self, b: &Scope<'s, Cbuv>, contents: Seen<'s, Value, P>);
    fn clos<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, code: Seen<'s, Match, Q>);
    fn fold<'s, A: Ty>(&mut self, b: &Scope<'s, Cbuv>, mu: Rep<'s, Mu<A>>,
        value: Seen<'s, Value, RefVal<Subst<A, Mu<A>>>>);
    fn unfold<'s, A: Ty>(&mut self, b: &Scope<'s, Cbuv>, value: Seen<'s, Value, RefVal<Mu<A>>>);
    fn tuple<'s, L: Ty>(&mut self, b: &Scope<'s, Cbuv>, fields: Seen<'s, Value, Each<L>>);
    fn inj<'s, L: Ty, P: Ty>(&mut self, b: &Scope<'s, Cbuv>, sum: Rep<'s, Sum<L>>, index: Index<L, P>,
        payload: Seen<'s, Value, P>);
    fn pack<'s, P: Ty, T: Ty>(&mut self, b: &Scope<'s, Cbuv>, hidden: Rep<'s, T>, exists: Rep<'s, Exists<P>>,
        contents: Seen<'s, Value, Subst<P, T>>);
    fn ret<'s, P: Ty>(&mut self, b: &Scope<'s, Cbuv>, result: Seen<'s, Value, P>);
    fn proc<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, code: Seen<'s, Match, Q>);
    fn to<'s, P: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, first: Seen<'s, Comp, Returner<P>>,
        rest: Seen<'s, Match, Fun<P, Eval<B>>>);
    fn cut<'s, P: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, structure: Seen<'s, Value, P>,
        rest: Seen<'s, Match, Fun<P, Eval<B>>>);
    fn unbox<'s, P: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, value: Seen<'s, Value, RefVal<Boxed<P>>>,
        rest: Seen<'s, Match, Fun<P, Eval<B>>>);
    fn eval<'s, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Seen<'s, Call, Eval<B>>);
    fn eval_run<'s, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Seen<'s, Call, EvalRun<B>>);
    fn define_rec<'s, L: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, group: Seen<'s, Comp, Rec<Def, L, B>>);
    fn lambda<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, code: Seen<'s, Match, Q>);
    fn call<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, closure: Seen<'s, Value, RefVal<Clos<Q>>>);
    fn enter<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, procedure: Seen<'s, Comp, Proc<Q>>);
    fn prim<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, operation: Seen<'s, Primitive, Q>);
    fn app<'s, P: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Seen<'s, Call, Fun<P, Q>>,
        argument: Seen<'s, Value, P>);
    fn ty_app<'s, Q: Ty, T: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Seen<'s, Call, All<Q>>,
        argument: Rep<'s, T>);
    fn fst<'s, Q: Ty, R: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Seen<'s, Call, With<Q, R>>);
    fn snd<'s, Q: Ty, R: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Seen<'s, Call, With<Q, R>>);
    fn on_eval<'s, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, body: Seen<'s, Comp, B>);
    fn on_eval_run<'s, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, body: Seen<'s, Comp, B>);
    fn on_type<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, rest: Seen<'s, Match, TyBind<Q>>);
    fn on_choice<'s, Q: Ty, R: Ty>(&mut self, b: &Scope<'s, Cbuv>, first: Seen<'s, Match, Q>,
        second: Seen<'s, Match, R>);
    fn on_top<'s>(&mut self, b: &Scope<'s, Cbuv>);
    fn on_ref<'s, A: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, rest: Seen<'s, Match, Bind<RefVal<A>, Q>>);
    fn on_int<'s, A: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, rest: Seen<'s, Match, Bind<IntVal<A>, Q>>);
    fn on_float<'s, A: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>,
        rest: Seen<'s, Match, Bind<FloatVal<A>, Q>>);
    fn on_unit<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, rest: Seen<'s, Match, Q>);
    fn on_field<'s, P: Ty, L: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>,
        rest: Seen<'s, Match, Fun<P, Fun<Tuple<L>, Q>>>);
    fn on_void<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, result: Rep<'s, Q>);
    fn on_summand<'s, P: Ty, L: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, first: Seen<'s, Match, Fun<P, Q>>,
        others: Seen<'s, Match, Fun<Sum<L>, Q>>);
    fn on_pack<'s, P: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, result: Rep<'s, Q>,
        rest: Seen<'s, Match, TyBind<Fun<P, Shift<Q>>>>);
    fn def<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, code: Seen<'s, Match, Q>);
    fn main<'s, P: Ty>(&mut self, b: &Scope<'s, Cbuv>, body: Seen<'s, Comp, Returner<P>>);
    fn main_run<'s>(&mut self, b: &Scope<'s, Cbuv>, body: Seen<'s, Comp, Void>);
});

implements!(trait [] Inspect {});

calls!(trait [This] Inspect {
    fn binder(&mut self) -> u32;
    fn occurrence(&mut self, mark: u32);
    fn int<'s>(&mut self, b: &Scope<'s, Cbuv>, n: i64);
    fn natural<'s>(&mut self, b: &Scope<'s, Cbuv>, n: i64);
    fn float<'s>(&mut self, b: &Scope<'s, Cbuv>, x: f64);
    fn string<'s>(&mut self, b: &Scope<'s, Cbuv>, s: Arc<[u8]>);
    fn boxed<'s, P: Ty>(&mut self, b: &Scope<'s, Cbuv>, contents: Seen<'s, Value, P>);
    fn clos<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, code: Seen<'s, Match, Q>);
    fn fold<'s, A: Ty>(&mut self, b: &Scope<'s, Cbuv>, mu: Rep<'s, Mu<A>>,
        value: Seen<'s, Value, RefVal<Subst<A, Mu<A>>>>);
    fn unfold<'s, A: Ty>(&mut self, b: &Scope<'s, Cbuv>, value: Seen<'s, Value, RefVal<Mu<A>>>);
    fn tuple<'s, L: Ty>(&mut self, b: &Scope<'s, Cbuv>, fields: Seen<'s, Value, Each<L>>);
    fn inj<'s, L: Ty, P: Ty>(&mut self, b: &Scope<'s, Cbuv>, sum: Rep<'s, Sum<L>>, index: Index<L, P>,
        payload: Seen<'s, Value, P>);
    fn pack<'s, P: Ty, T: Ty>(&mut self, b: &Scope<'s, Cbuv>, hidden: Rep<'s, T>, exists: Rep<'s, Exists<P>>,
        contents: Seen<'s, Value, Subst<P, T>>);
    fn ret<'s, P: Ty>(&mut self, b: &Scope<'s, Cbuv>, result: Seen<'s, Value, P>);
    fn proc<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, code: Seen<'s, Match, Q>);
    fn to<'s, P: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, first: Seen<'s, Comp, Returner<P>>,
        rest: Seen<'s, Match, Fun<P, Eval<B>>>);
    fn cut<'s, P: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, structure: Seen<'s, Value, P>,
        rest: Seen<'s, Match, Fun<P, Eval<B>>>);
    fn unbox<'s, P: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, value: Seen<'s, Value, RefVal<Boxed<P>>>,
        rest: Seen<'s, Match, Fun<P, Eval<B>>>);
    fn eval<'s, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Seen<'s, Call, Eval<B>>);
    fn eval_run<'s, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Seen<'s, Call, EvalRun<B>>);
    fn define_rec<'s, L: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, group: Seen<'s, Comp, Rec<Def, L, B>>);
    fn lambda<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, code: Seen<'s, Match, Q>);
    fn call<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, closure: Seen<'s, Value, RefVal<Clos<Q>>>);
    fn enter<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, procedure: Seen<'s, Comp, Proc<Q>>);
    fn prim<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, operation: Seen<'s, Primitive, Q>);
    fn app<'s, P: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Seen<'s, Call, Fun<P, Q>>,
        argument: Seen<'s, Value, P>);
    fn ty_app<'s, Q: Ty, T: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Seen<'s, Call, All<Q>>,
        argument: Rep<'s, T>);
    fn fst<'s, Q: Ty, R: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Seen<'s, Call, With<Q, R>>);
    fn snd<'s, Q: Ty, R: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Seen<'s, Call, With<Q, R>>);
    fn on_eval<'s, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, body: Seen<'s, Comp, B>);
    fn on_eval_run<'s, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, body: Seen<'s, Comp, B>);
    fn on_type<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, rest: Seen<'s, Match, TyBind<Q>>);
    fn on_choice<'s, Q: Ty, R: Ty>(&mut self, b: &Scope<'s, Cbuv>, first: Seen<'s, Match, Q>,
        second: Seen<'s, Match, R>);
    fn on_top<'s>(&mut self, b: &Scope<'s, Cbuv>);
    fn on_ref<'s, A: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, rest: Seen<'s, Match, Bind<RefVal<A>, Q>>);
    fn on_int<'s, A: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, rest: Seen<'s, Match, Bind<IntVal<A>, Q>>);
    fn on_float<'s, A: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>,
        rest: Seen<'s, Match, Bind<FloatVal<A>, Q>>);
    fn on_unit<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, rest: Seen<'s, Match, Q>);
    fn on_field<'s, P: Ty, L: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>,
        rest: Seen<'s, Match, Fun<P, Fun<Tuple<L>, Q>>>);
    fn on_void<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, result: Rep<'s, Q>);
    fn on_summand<'s, P: Ty, L: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, first: Seen<'s, Match, Fun<P, Q>>,
        others: Seen<'s, Match, Fun<Sum<L>, Q>>);
    fn on_pack<'s, P: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, result: Rep<'s, Q>,
        rest: Seen<'s, Match, TyBind<Fun<P, Shift<Q>>>>);
    fn def<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, code: Seen<'s, Match, Q>);
    fn main<'s, P: Ty>(&mut self, b: &Scope<'s, Cbuv>, body: Seen<'s, Comp, Returner<P>>);
    fn main_run<'s>(&mut self, b: &Scope<'s, Cbuv>, body: Seen<'s, Comp, Void>);
});

implements!(trait ['s, Vars: Handle, Of: Ty] MainCases<'s, Vars, Of> {
    type Out;
    fn main<P: Ty>(self, is: Is<P, Of>, body: Exp<'s, Comp, Vars, Returner<P>>) -> Self::Out;
    fn main_run(self, is: Is<Void, Of>, body: Exp<'s, Comp, Vars, Void>) -> Self::Out;
});

implements!(trait ['s, Vars: Handle, Of: Ty] MatchCases<'s, Vars, Of> {
    type Out;
    fn on_eval<B: Ty>(self, is: Is<Eval<B>, Of>, body: Exp<'s, Comp, Vars, B>) -> Self::Out;
    fn on_eval_run<B: Ty>(self, is: Is<EvalRun<B>, Of>, body: Exp<'s, Comp, Vars, B>) -> Self::Out;
    fn on_type<Q: Ty>(self, is: Is<All<Q>, Of>, rest: Exp<'s, Match, Vars, TyBind<Q>>) -> Self::Out;
    fn on_choice<Q: Ty, R: Ty>(self, is: Is<With<Q, R>, Of>, first: Exp<'s, Match, Vars, Q>,
        second: Exp<'s, Match, Vars, R>) -> Self::Out;
    fn on_top(self, is: Is<Top, Of>) -> Self::Out;
    fn on_ref<A: Ty, Q: Ty>(self, is: Is<Fun<RefVal<A>, Q>, Of>,
        rest: Exp<'s, Match, Vars, Bind<RefVal<A>, Q>>) -> Self::Out;
    fn on_int<A: Ty, Q: Ty>(self, is: Is<Fun<IntVal<A>, Q>, Of>,
        rest: Exp<'s, Match, Vars, Bind<IntVal<A>, Q>>) -> Self::Out;
    fn on_float<A: Ty, Q: Ty>(self, is: Is<Fun<FloatVal<A>, Q>, Of>,
        rest: Exp<'s, Match, Vars, Bind<FloatVal<A>, Q>>) -> Self::Out;
    fn on_unit<Q: Ty>(self, is: Is<Fun<Unit, Q>, Of>, rest: Exp<'s, Match, Vars, Q>) -> Self::Out;
    fn on_field<P: Ty, L: Ty, Q: Ty>(self, is: Is<Fun<Tuple<HCons<P, L>>, Q>, Of>,
        rest: Exp<'s, Match, Vars, Fun<P, Fun<Tuple<L>, Q>>>) -> Self::Out;
    fn on_void<Q: Ty>(self, is: Is<Fun<Sum<HNil>, Q>, Of>, result: Rep<'s, Q>) -> Self::Out;
    fn on_summand<P: Ty, L: Ty, Q: Ty>(self, is: Is<Fun<Sum<HCons<P, L>>, Q>, Of>,
        first: Exp<'s, Match, Vars, Fun<P, Q>>, others: Exp<'s, Match, Vars, Fun<Sum<L>, Q>>) -> Self::Out;
    fn on_pack<P: Ty, Q: Ty>(self, is: Is<Fun<Exists<P>, Q>, Of>, result: Rep<'s, Q>,
        rest: Exp<'s, Match, Vars, TyBind<Fun<P, Shift<Q>>>>) -> Self::Out;
});

implements!(trait [] Rewrite {
    fn int<'s>(&mut self, b: &Scope<'s, Cbuv>, n: i64) -> Term<'s, Value, IntVal<Int>>;
    fn natural<'s>(&mut self, b: &Scope<'s, Cbuv>, n: i64) -> Term<'s, Value, IntVal<Natural>>;
    fn float<'s>(&mut self, b: &Scope<'s, Cbuv>, x: f64) -> Term<'s, Value, FloatVal<Float>>;
    fn string<'s>(&mut self, b: &Scope<'s, Cbuv>, s: Arc<[u8]>) -> Term<'s, Value, RefVal<Str>>;
    fn boxed<'s, P: Ty>(&mut self, b: &Scope<'s, Cbuv>, contents: Input<'s, Value, P>)
        -> Term<'s, Value, RefVal<Boxed<P>>>;
    fn clos<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, code: Input<'s, Match, Q>)
        -> Term<'s, Value, RefVal<Clos<Q>>>;
    fn fold<'s, A: Ty>(&mut self, b: &Scope<'s, Cbuv>, mu: Rep<'s, Mu<A>>,
        value: Input<'s, Value, RefVal<Subst<A, Mu<A>>>>) -> Term<'s, Value, RefVal<Mu<A>>>;
    fn unfold<'s, A: Ty>(&mut self, b: &Scope<'s, Cbuv>, value: Input<'s, Value, RefVal<Mu<A>>>)
        -> Term<'s, Value, RefVal<Subst<A, Mu<A>>>>;
    fn tuple<'s, L: Ty>(&mut self, b: &Scope<'s, Cbuv>, fields: Input<'s, Value, Each<L>>)
        -> Term<'s, Value, Tuple<L>>;
    fn inj<'s, L: Ty, P: Ty>(&mut self, b: &Scope<'s, Cbuv>, sum: Rep<'s, Sum<L>>, index: Index<L, P>,
        payload: Input<'s, Value, P>) -> Term<'s, Value, Sum<L>>;
    fn pack<'s, P: Ty, T: Ty>(&mut self, b: &Scope<'s, Cbuv>, hidden: Rep<'s, T>, exists: Rep<'s, Exists<P>>,
        contents: Input<'s, Value, Subst<P, T>>) -> Term<'s, Value, Exists<P>>;
    fn ret<'s, P: Ty>(&mut self, b: &Scope<'s, Cbuv>, result: Input<'s, Value, P>)
        -> Term<'s, Comp, Returner<P>>;
    fn proc<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, code: Input<'s, Match, Q>) -> Term<'s, Comp, Proc<Q>>;
    fn to<'s, P: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, first: Input<'s, Comp, Returner<P>>,
        rest: Input<'s, Match, Fun<P, Eval<B>>>) -> Term<'s, Comp, B>;
    fn cut<'s, P: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, structure: Input<'s, Value, P>,
        rest: Input<'s, Match, Fun<P, Eval<B>>>) -> Term<'s, Comp, B>;
    fn unbox<'s, P: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, value: Input<'s, Value, RefVal<Boxed<P>>>,
        rest: Input<'s, Match, Fun<P, Eval<B>>>) -> Term<'s, Comp, B>;
    fn eval<'s, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Input<'s, Call, Eval<B>>) -> Term<'s, Comp, B>;
    fn eval_run<'s, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Input<'s, Call, EvalRun<B>>)
        -> Term<'s, Comp, B>;
    fn define_rec<'s, L: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, group: Input<'s, Comp, Rec<Def, L, B>>)
        -> Term<'s, Comp, B>;
    fn lambda<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, code: Input<'s, Match, Q>) -> Term<'s, Call, Q>;
    fn call<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, closure: Input<'s, Value, RefVal<Clos<Q>>>)
        -> Term<'s, Call, Q>;
    fn enter<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, procedure: Input<'s, Comp, Proc<Q>>)
        -> Term<'s, Call, Q>;
    fn prim<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, operation: Input<'s, Primitive, Q>)
        -> Term<'s, Call, Q>;
    fn app<'s, P: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Input<'s, Call, Fun<P, Q>>,
        argument: Input<'s, Value, P>) -> Term<'s, Call, Q>;
    fn ty_app<'s, Q: Ty, T: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Input<'s, Call, All<Q>>,
        argument: Rep<'s, T>) -> Term<'s, Call, Subst<Q, T>>;
    fn fst<'s, Q: Ty, R: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Input<'s, Call, With<Q, R>>)
        -> Term<'s, Call, Q>;
    fn snd<'s, Q: Ty, R: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Input<'s, Call, With<Q, R>>)
        -> Term<'s, Call, R>;
    fn on_eval<'s, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, body: Input<'s, Comp, B>)
        -> Term<'s, Match, Eval<B>>;
    fn on_eval_run<'s, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, body: Input<'s, Comp, B>)
        -> Term<'s, Match, EvalRun<B>>;
    fn on_type<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, rest: Input<'s, Match, TyBind<Q>>)
        -> Term<'s, Match, All<Q>>;
    fn on_choice<'s, Q: Ty, R: Ty>(&mut self, b: &Scope<'s, Cbuv>, first: Input<'s, Match, Q>,
        second: Input<'s, Match, R>) -> Term<'s, Match, With<Q, R>>;
    fn on_top<'s>(&mut self, b: &Scope<'s, Cbuv>) -> Term<'s, Match, Top>;
    fn on_ref<'s, A: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, rest: Input<'s, Match, Bind<RefVal<A>, Q>>)
        -> Term<'s, Match, Fun<RefVal<A>, Q>>;
    fn on_int<'s, A: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, rest: Input<'s, Match, Bind<IntVal<A>, Q>>)
        -> Term<'s, Match, Fun<IntVal<A>, Q>>;
    fn on_float<'s, A: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>,
        rest: Input<'s, Match, Bind<FloatVal<A>, Q>>) -> Term<'s, Match, Fun<FloatVal<A>, Q>>;
    fn on_unit<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, rest: Input<'s, Match, Q>)
        -> Term<'s, Match, Fun<Unit, Q>>;
    fn on_field<'s, P: Ty, L: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>,
        rest: Input<'s, Match, Fun<P, Fun<Tuple<L>, Q>>>) -> Term<'s, Match, Fun<Tuple<HCons<P, L>>, Q>>;
    fn on_void<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, result: Rep<'s, Q>)
        -> Term<'s, Match, Fun<Sum<HNil>, Q>>;
    fn on_summand<'s, P: Ty, L: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, first: Input<'s, Match, Fun<P, Q>>,
        others: Input<'s, Match, Fun<Sum<L>, Q>>) -> Term<'s, Match, Fun<Sum<HCons<P, L>>, Q>>;
    fn on_pack<'s, P: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, result: Rep<'s, Q>,
        rest: Input<'s, Match, TyBind<Fun<P, Shift<Q>>>>) -> Term<'s, Match, Fun<Exists<P>, Q>>;
    fn def<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, code: Input<'s, Match, Q>)
        -> Term<'s, Def, RefVal<Clos<Q>>>;
    fn main<'s, P: Ty>(&mut self, b: &Scope<'s, Cbuv>, body: Input<'s, Comp, Returner<P>>)
        -> Term<'s, Main, P>;
    fn main_run<'s>(&mut self, b: &Scope<'s, Cbuv>, body: Input<'s, Comp, Void>) -> Term<'s, Main, Void>;
});

implements!(trait [] Rewrite {});

calls!(trait [This] Rewrite {
    fn int<'s>(&mut self, b: &Scope<'s, Cbuv>, n: i64) -> Term<'s, Value, IntVal<Int>>;
    fn natural<'s>(&mut self, b: &Scope<'s, Cbuv>, n: i64) -> Term<'s, Value, IntVal<Natural>>;
    fn float<'s>(&mut self, b: &Scope<'s, Cbuv>, x: f64) -> Term<'s, Value, FloatVal<Float>>;
    fn string<'s>(&mut self, b: &Scope<'s, Cbuv>, s: Arc<[u8]>) -> Term<'s, Value, RefVal<Str>>;
    fn boxed<'s, P: Ty>(&mut self, b: &Scope<'s, Cbuv>, contents: Input<'s, Value, P>)
        -> Term<'s, Value, RefVal<Boxed<P>>>;
    fn clos<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, code: Input<'s, Match, Q>)
        -> Term<'s, Value, RefVal<Clos<Q>>>;
    fn fold<'s, A: Ty>(&mut self, b: &Scope<'s, Cbuv>, mu: Rep<'s, Mu<A>>,
        value: Input<'s, Value, RefVal<Subst<A, Mu<A>>>>) -> Term<'s, Value, RefVal<Mu<A>>>;
    fn unfold<'s, A: Ty>(&mut self, b: &Scope<'s, Cbuv>, value: Input<'s, Value, RefVal<Mu<A>>>)
        -> Term<'s, Value, RefVal<Subst<A, Mu<A>>>>;
    fn tuple<'s, L: Ty>(&mut self, b: &Scope<'s, Cbuv>, fields: Input<'s, Value, Each<L>>)
        -> Term<'s, Value, Tuple<L>>;
    fn inj<'s, L: Ty, P: Ty>(&mut self, b: &Scope<'s, Cbuv>, sum: Rep<'s, Sum<L>>, index: Index<L, P>,
        payload: Input<'s, Value, P>) -> Term<'s, Value, Sum<L>>;
    fn pack<'s, P: Ty, T: Ty>(&mut self, b: &Scope<'s, Cbuv>, hidden: Rep<'s, T>, exists: Rep<'s, Exists<P>>,
        contents: Input<'s, Value, Subst<P, T>>) -> Term<'s, Value, Exists<P>>;
    fn ret<'s, P: Ty>(&mut self, b: &Scope<'s, Cbuv>, result: Input<'s, Value, P>)
        -> Term<'s, Comp, Returner<P>>;
    fn proc<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, code: Input<'s, Match, Q>) -> Term<'s, Comp, Proc<Q>>;
    fn to<'s, P: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, first: Input<'s, Comp, Returner<P>>,
        rest: Input<'s, Match, Fun<P, Eval<B>>>) -> Term<'s, Comp, B>;
    fn cut<'s, P: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, structure: Input<'s, Value, P>,
        rest: Input<'s, Match, Fun<P, Eval<B>>>) -> Term<'s, Comp, B>;
    fn unbox<'s, P: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, value: Input<'s, Value, RefVal<Boxed<P>>>,
        rest: Input<'s, Match, Fun<P, Eval<B>>>) -> Term<'s, Comp, B>;
    fn eval<'s, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Input<'s, Call, Eval<B>>) -> Term<'s, Comp, B>;
    fn eval_run<'s, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Input<'s, Call, EvalRun<B>>)
        -> Term<'s, Comp, B>;
    fn define_rec<'s, L: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, group: Input<'s, Comp, Rec<Def, L, B>>)
        -> Term<'s, Comp, B>;
    fn lambda<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, code: Input<'s, Match, Q>) -> Term<'s, Call, Q>;
    fn call<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, closure: Input<'s, Value, RefVal<Clos<Q>>>)
        -> Term<'s, Call, Q>;
    fn enter<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, procedure: Input<'s, Comp, Proc<Q>>)
        -> Term<'s, Call, Q>;
    fn prim<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, operation: Input<'s, Primitive, Q>)
        -> Term<'s, Call, Q>;
    fn app<'s, P: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Input<'s, Call, Fun<P, Q>>,
        argument: Input<'s, Value, P>) -> Term<'s, Call, Q>;
    fn ty_app<'s, Q: Ty, T: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Input<'s, Call, All<Q>>,
        argument: Rep<'s, T>) -> Term<'s, Call, Subst<Q, T>>;
    fn fst<'s, Q: Ty, R: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Input<'s, Call, With<Q, R>>)
        -> Term<'s, Call, Q>;
    fn snd<'s, Q: Ty, R: Ty>(&mut self, b: &Scope<'s, Cbuv>, call: Input<'s, Call, With<Q, R>>)
        -> Term<'s, Call, R>;
    fn on_eval<'s, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, body: Input<'s, Comp, B>)
        -> Term<'s, Match, Eval<B>>;
    fn on_eval_run<'s, B: Ty>(&mut self, b: &Scope<'s, Cbuv>, body: Input<'s, Comp, B>)
        -> Term<'s, Match, EvalRun<B>>;
    fn on_type<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, rest: Input<'s, Match, TyBind<Q>>)
        -> Term<'s, Match, All<Q>>;
    fn on_choice<'s, Q: Ty, R: Ty>(&mut self, b: &Scope<'s, Cbuv>, first: Input<'s, Match, Q>,
        second: Input<'s, Match, R>) -> Term<'s, Match, With<Q, R>>;
    fn on_top<'s>(&mut self, b: &Scope<'s, Cbuv>) -> Term<'s, Match, Top>;
    fn on_ref<'s, A: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, rest: Input<'s, Match, Bind<RefVal<A>, Q>>)
        -> Term<'s, Match, Fun<RefVal<A>, Q>>;
    fn on_int<'s, A: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, rest: Input<'s, Match, Bind<IntVal<A>, Q>>)
        -> Term<'s, Match, Fun<IntVal<A>, Q>>;
    fn on_float<'s, A: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>,
        rest: Input<'s, Match, Bind<FloatVal<A>, Q>>) -> Term<'s, Match, Fun<FloatVal<A>, Q>>;
    fn on_unit<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, rest: Input<'s, Match, Q>)
        -> Term<'s, Match, Fun<Unit, Q>>;
    fn on_field<'s, P: Ty, L: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>,
        rest: Input<'s, Match, Fun<P, Fun<Tuple<L>, Q>>>) -> Term<'s, Match, Fun<Tuple<HCons<P, L>>, Q>>;
    fn on_void<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, result: Rep<'s, Q>)
        -> Term<'s, Match, Fun<Sum<HNil>, Q>>;
    fn on_summand<'s, P: Ty, L: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, first: Input<'s, Match, Fun<P, Q>>,
        others: Input<'s, Match, Fun<Sum<L>, Q>>) -> Term<'s, Match, Fun<Sum<HCons<P, L>>, Q>>;
    fn on_pack<'s, P: Ty, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, result: Rep<'s, Q>,
        rest: Input<'s, Match, TyBind<Fun<P, Shift<Q>>>>) -> Term<'s, Match, Fun<Exists<P>, Q>>;
    fn def<'s, Q: Ty>(&mut self, b: &Scope<'s, Cbuv>, code: Input<'s, Match, Q>)
        -> Term<'s, Def, RefVal<Clos<Q>>>;
    fn main<'s, P: Ty>(&mut self, b: &Scope<'s, Cbuv>, body: Input<'s, Comp, Returner<P>>)
        -> Term<'s, Main, P>;
    fn main_run<'s>(&mut self, b: &Scope<'s, Cbuv>, body: Input<'s, Comp, Void>) -> Term<'s, Main, Void>;
});

implements!(trait ['s, Vars: Handle, Of: Ty] ValueCases<'s, Vars, Of> {
    type Out;
    fn var(self, x: Vars::At<'s, Of>) -> Self::Out;
    fn int(self, is: Is<IntVal<Int>, Of>, n: i64) -> Self::Out;
    fn natural(self, is: Is<IntVal<Natural>, Of>, n: i64) -> Self::Out;
    fn float(self, is: Is<FloatVal<Float>, Of>, x: f64) -> Self::Out;
    fn string(self, is: Is<RefVal<Str>, Of>, s: Arc<[u8]>) -> Self::Out;
    fn boxed<P: Ty>(self, is: Is<RefVal<Boxed<P>>, Of>, contents: Exp<'s, Value, Vars, P>) -> Self::Out;
    fn clos<Q: Ty>(self, is: Is<RefVal<Clos<Q>>, Of>, code: Exp<'s, Match, Vars, Q>) -> Self::Out;
    fn fold<A: Ty>(self, is: Is<RefVal<Mu<A>>, Of>, mu: Rep<'s, Mu<A>>,
        value: Exp<'s, Value, Vars, RefVal<Subst<A, Mu<A>>>>) -> Self::Out;
    fn unfold<A: Ty>(self, is: Is<RefVal<Subst<A, Mu<A>>>, Of>, value: Exp<'s, Value, Vars, RefVal<Mu<A>>>)
        -> Self::Out;
    fn tuple<L: Ty>(self, is: Is<Tuple<L>, Of>, fields: Exp<'s, Value, Vars, Each<L>>) -> Self::Out;
    fn inj<L: Ty, P: Ty>(self, is: Is<Sum<L>, Of>, sum: Rep<'s, Sum<L>>, index: Index<L, P>,
        payload: Exp<'s, Value, Vars, P>) -> Self::Out;
    fn pack<P: Ty, T: Ty>(self, is: Is<Exists<P>, Of>, hidden: Rep<'s, T>, exists: Rep<'s, Exists<P>>,
        contents: Exp<'s, Value, Vars, Subst<P, T>>) -> Self::Out;
});
