//! Written by generate.py.

use crate::names::*;
use ferrotal::cbpv::{self as this, Build, Cbpv, Comp, CompCases, Def, DefCases, Inspect, Main, MainCases,
    Rewrite, Value, ValueCases, parse};

calls!(mod this {
    fn parse(source: &Source) -> Result<AnyProgram<Cbpv>, Rejected>;
});

calls!(trait ['s, This] Build<'s> {
    fn int(&self, n: i64) -> Term<'s, Value, Int>;
    fn float(&self, x: f64) -> Term<'s, Value, Float>;
    fn string(&self, s: Arc<[u8]>) -> Term<'s, Value, Str>;
    fn tuple<L: Ty>(&self, fields: Term<'s, Value, Each<L>>) -> Term<'s, Value, Tuple<L>>;
    fn inj<L: Ty, A: Ty>(&self, sum: Rep<'s, Sum<L>>, index: Index<L, A>, payload: Term<'s, Value, A>)
        -> Term<'s, Value, Sum<L>>;
    fn fold<A: Ty>(&self, mu: Rep<'s, Mu<A>>, value: Term<'s, Value, Subst<A, Mu<A>>>)
        -> Term<'s, Value, Mu<A>>;
    fn pack<A: Ty, U: Ty>(&self, hidden: Rep<'s, U>, exists: Rep<'s, Exists<A>>,
        value: Term<'s, Value, Subst<A, U>>) -> Term<'s, Value, Exists<A>>;
    fn thunk<B: Ty>(&self, body: Term<'s, Comp, B>) -> Term<'s, Value, Thunk<B>>;
    fn ret<A: Ty>(&self, value: Term<'s, Value, A>) -> Term<'s, Comp, Returner<A>>;
    fn to<A: Ty, B: Ty>(&self, first: Term<'s, Comp, Returner<A>>, rest: Term<'s, Comp, Bind<A, B>>)
        -> Term<'s, Comp, B>;
    fn force<B: Ty>(&self, thunk: Term<'s, Value, Thunk<B>>) -> Term<'s, Comp, B>;
    fn abs<A: Ty, B: Ty>(&self, body: Term<'s, Comp, Bind<A, B>>) -> Term<'s, Comp, Fun<A, B>>;
    fn app<A: Ty, B: Ty>(&self, function: Term<'s, Comp, Fun<A, B>>, argument: Term<'s, Value, A>)
        -> Term<'s, Comp, B>;
    fn ty_abs<B: Ty>(&self, body: Term<'s, Comp, TyBind<B>>) -> Term<'s, Comp, All<B>>;
    fn ty_app<B: Ty, U: Ty>(&self, function: Term<'s, Comp, All<B>>, argument: Rep<'s, U>)
        -> Term<'s, Comp, Subst<B, U>>;
    fn pair<B: Ty, C: Ty>(&self, first: Term<'s, Comp, B>, second: Term<'s, Comp, C>)
        -> Term<'s, Comp, With<B, C>>;
    fn fst<B: Ty, C: Ty>(&self, pair: Term<'s, Comp, With<B, C>>) -> Term<'s, Comp, B>;
    fn snd<B: Ty, C: Ty>(&self, pair: Term<'s, Comp, With<B, C>>) -> Term<'s, Comp, C>;
    fn prim<L: Ty, A: Ty>(&self, op: prim::Prim<'s, L, A>, operands: Term<'s, Value, Each<L>>)
        -> Term<'s, Comp, Returner<A>>;
    fn field<L: Ty, A: Ty>(&self, tuple: Term<'s, Value, Tuple<L>>, index: Index<L, A>)
        -> Term<'s, Comp, Returner<A>>;
    fn unfold<A: Ty>(&self, value: Term<'s, Value, Mu<A>>) -> Term<'s, Comp, Returner<Subst<A, Mu<A>>>>;
    fn case<L: Ty, B: Ty>(&self, sum: Term<'s, Value, Sum<L>>, arms: Term<'s, Comp, Arms<L, B>>)
        -> Term<'s, Comp, B>;
    fn if0<B: Ty>(&self, test: Term<'s, Value, Int>, zero: Term<'s, Comp, B>, other: Term<'s, Comp, B>)
        -> Term<'s, Comp, B>;
    fn unpack<A: Ty, B: Ty>(&self, package: Term<'s, Value, Exists<A>>, body: Term<'s, Comp, Unpack<A, B>>)
        -> Term<'s, Comp, B>;
    fn define_rec<L: Ty, B: Ty>(&self, group: Term<'s, Comp, Rec<Def, L, B>>) -> Term<'s, Comp, B>;
    fn delay<B: Ty>(&self, body: Term<'s, Comp, B>) -> Term<'s, Def, Thunk<B>>;
    fn main<A: Ty>(&self, body: Term<'s, Comp, Returner<A>>) -> Term<'s, Main, A>;
});
