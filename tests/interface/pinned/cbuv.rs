//! Written by generate.py.

use crate::names::*;
use ferrotal::cbuv::{self as this, Build, Call, CallCases, Cbuv, Comp, CompCases, Def, DefCases, Inspect,
    Main, MainCases, Match, MatchCases, Primitive, Reduction, Rewrite, Untyped, Value, ValueCases, parse};

calls!(mod this {
    fn parse(source: &Source) -> Result<AnyProgram<Cbuv>, Rejected>;
});

calls!(trait ['s, This] Build<'s> {
    fn int(&self, n: i64) -> Term<'s, Value, IntVal<Int>>;
    fn natural(&self, n: i64) -> Term<'s, Value, IntVal<Natural>>;
    fn float(&self, x: f64) -> Term<'s, Value, FloatVal<Float>>;
    fn string(&self, s: Arc<[u8]>) -> Term<'s, Value, RefVal<Str>>;
    fn boxed<P: Ty>(&self, contents: Term<'s, Value, P>) -> Term<'s, Value, RefVal<Boxed<P>>>;
    fn clos<Q: Ty>(&self, code: Term<'s, Match, Q>) -> Term<'s, Value, RefVal<Clos<Q>>>;
    fn fold<A: Ty>(&self, mu: Rep<'s, Mu<A>>, value: Term<'s, Value, RefVal<Subst<A, Mu<A>>>>)
        -> Term<'s, Value, RefVal<Mu<A>>>;
    fn unfold<A: Ty>(&self, value: Term<'s, Value, RefVal<Mu<A>>>)
        -> Term<'s, Value, RefVal<Subst<A, Mu<A>>>>;
    fn tuple<L: Ty>(&self, fields: Term<'s, Value, Each<L>>) -> Term<'s, Value, Tuple<L>>;
    fn inj<L: Ty, P: Ty>(&self, sum: Rep<'s, Sum<L>>, index: Index<L, P>, payload: Term<'s, Value, P>)
        -> Term<'s, Value, Sum<L>>;
    fn pack<P: Ty, T: Ty>(&self, hidden: Rep<'s, T>, exists: Rep<'s, Exists<P>>,
        contents: Term<'s, Value, Subst<P, T>>) -> Term<'s, Value, Exists<P>>;
    fn ret<P: Ty>(&self, result: Term<'s, Value, P>) -> Term<'s, Comp, Returner<P>>;
    fn proc<Q: Ty>(&self, code: Term<'s, Match, Q>) -> Term<'s, Comp, Proc<Q>>;
    fn to<P: Ty, B: Ty>(&self, first: Term<'s, Comp, Returner<P>>, rest: Term<'s, Match, Fun<P, Eval<B>>>)
        -> Term<'s, Comp, B>;
    fn cut<P: Ty, B: Ty>(&self, structure: Term<'s, Value, P>, rest: Term<'s, Match, Fun<P, Eval<B>>>)
        -> Term<'s, Comp, B>;
    fn unbox<P: Ty, B: Ty>(&self, value: Term<'s, Value, RefVal<Boxed<P>>>,
        rest: Term<'s, Match, Fun<P, Eval<B>>>) -> Term<'s, Comp, B>;
    fn eval<B: Ty>(&self, call: Term<'s, Call, Eval<B>>) -> Term<'s, Comp, B>;
    fn eval_run<B: Ty>(&self, call: Term<'s, Call, EvalRun<B>>) -> Term<'s, Comp, B>;
    fn define_rec<L: Ty, B: Ty>(&self, group: Term<'s, Comp, Rec<Def, L, B>>) -> Term<'s, Comp, B>;
    fn lambda<Q: Ty>(&self, code: Term<'s, Match, Q>) -> Term<'s, Call, Q>;
    fn call<Q: Ty>(&self, closure: Term<'s, Value, RefVal<Clos<Q>>>) -> Term<'s, Call, Q>;
    fn enter<Q: Ty>(&self, procedure: Term<'s, Comp, Proc<Q>>) -> Term<'s, Call, Q>;
    fn prim<Q: Ty>(&self, operation: Term<'s, Primitive, Q>) -> Term<'s, Call, Q>;
    fn app<P: Ty, Q: Ty>(&self, call: Term<'s, Call, Fun<P, Q>>, argument: Term<'s, Value, P>)
        -> Term<'s, Call, Q>;
    fn ty_app<Q: Ty, T: Ty>(&self, call: Term<'s, Call, All<Q>>, argument: Rep<'s, T>)
        -> Term<'s, Call, Subst<Q, T>>;
    fn fst<Q: Ty, R: Ty>(&self, call: Term<'s, Call, With<Q, R>>) -> Term<'s, Call, Q>;
    fn snd<Q: Ty, R: Ty>(&self, call: Term<'s, Call, With<Q, R>>) -> Term<'s, Call, R>;
    fn on_eval<B: Ty>(&self, body: Term<'s, Comp, B>) -> Term<'s, Match, Eval<B>>;
    fn on_eval_run<B: Ty>(&self, body: Term<'s, Comp, B>) -> Term<'s, Match, EvalRun<B>>;
    fn on_type<Q: Ty>(&self, rest: Term<'s, Match, TyBind<Q>>) -> Term<'s, Match, All<Q>>;
    fn on_choice<Q: Ty, R: Ty>(&self, first: Term<'s, Match, Q>, second: Term<'s, Match, R>)
        -> Term<'s, Match, With<Q, R>>;
    fn on_top(&self) -> Term<'s, Match, Top>;
    fn on_ref<A: Ty, Q: Ty>(&self, rest: Term<'s, Match, Bind<RefVal<A>, Q>>)
        -> Term<'s, Match, Fun<RefVal<A>, Q>>;
    fn on_int<A: Ty, Q: Ty>(&self, rest: Term<'s, Match, Bind<IntVal<A>, Q>>)
        -> Term<'s, Match, Fun<IntVal<A>, Q>>;
    fn on_float<A: Ty, Q: Ty>(&self, rest: Term<'s, Match, Bind<FloatVal<A>, Q>>)
        -> Term<'s, Match, Fun<FloatVal<A>, Q>>;
    fn on_unit<Q: Ty>(&self, rest: Term<'s, Match, Q>) -> Term<'s, Match, Fun<Unit, Q>>;
    fn on_field<P: Ty, L: Ty, Q: Ty>(&self, rest: Term<'s, Match, Fun<P, Fun<Tuple<L>, Q>>>)
        -> Term<'s, Match, Fun<Tuple<HCons<P, L>>, Q>>;
    fn on_void<Q: Ty>(&self, result: Rep<'s, Q>) -> Term<'s, Match, Fun<Sum<HNil>, Q>>;
    fn on_summand<P: Ty, L: Ty, Q: Ty>(&self, first: Term<'s, Match, Fun<P, Q>>,
        others: Term<'s, Match, Fun<Sum<L>, Q>>) -> Term<'s, Match, Fun<Sum<HCons<P, L>>, Q>>;
    fn on_pack<P: Ty, Q: Ty>(&self, result: Rep<'s, Q>, rest: Term<'s, Match, TyBind<Fun<P, Shift<Q>>>>)
        -> Term<'s, Match, Fun<Exists<P>, Q>>;
    fn def<Q: Ty>(&self, code: Term<'s, Match, Q>) -> Term<'s, Def, RefVal<Clos<Q>>>;
    fn main<P: Ty>(&self, body: Term<'s, Comp, Returner<P>>) -> Term<'s, Main, P>;
    fn main_run(&self, body: Term<'s, Comp, Void>) -> Term<'s, Main, Void>;
});

calls!(impl ['a] Reduction<'a> {
    fn new<T: Ty>(program: &Program<Cbuv, T>, options: &'a Options, out: &'a mut dyn Write) -> Reduction<'a>;
    fn term(&self) -> &Untyped;
    fn step(&mut self) -> Result<bool, Failure>;
});

assert_impl_all!(Untyped: Clone, Debug, Display);
