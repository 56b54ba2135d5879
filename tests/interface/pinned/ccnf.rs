//! Written by generate.py.

use crate::names::*;
use ferrotal::ccnf::{self as this, Build, Ccnf, Closed, ClosedCases, Comp, CompCases, Config, ConfigCases,
    Def, DefCases, Inspect, Joins, Main, MainCases, Rewrite, Value, ValueCases};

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
    fn thunk<B: Ty>(&self, body: Term<'s, Closed, B>) -> Term<'s, Value, Thunk<B>>;
    fn ret<A: Ty>(&self, value: Term<'s, Value, A>) -> Term<'s, Comp, Returner<A>>;
    fn force<B: Ty>(&self, thunk: Term<'s, Value, Thunk<B>>) -> Term<'s, Comp, B>;
    fn abs<A: Ty, B: Ty>(&self, body: Term<'s, Closed, Bind<A, B>>) -> Term<'s, Comp, Fun<A, B>>;
    fn app<A: Ty, B: Ty>(&self, function: Term<'s, Comp, Fun<A, B>>, argument: Term<'s, Value, A>)
        -> Term<'s, Comp, B>;
    fn ty_abs<B: Ty>(&self, body: Term<'s, Closed, TyBind<B>>) -> Term<'s, Comp, All<B>>;
    fn ty_app<B: Ty, U: Ty>(&self, function: Term<'s, Comp, All<B>>, argument: Rep<'s, U>)
        -> Term<'s, Comp, Subst<B, U>>;
    fn pair<A: Ty, B: Ty>(&self, first: Term<'s, Closed, A>, second: Term<'s, Closed, B>)
        -> Term<'s, Comp, With<A, B>>;
    fn fst<A: Ty, B: Ty>(&self, pair: Term<'s, Comp, With<A, B>>) -> Term<'s, Comp, A>;
    fn snd<A: Ty, B: Ty>(&self, pair: Term<'s, Comp, With<A, B>>) -> Term<'s, Comp, B>;
    fn prim<L: Ty, A: Ty>(&self, op: prim::Prim<'s, L, A>, operands: Term<'s, Value, Each<L>>)
        -> Term<'s, Comp, Returner<A>>;
    fn field<L: Ty, A: Ty>(&self, tuple: Term<'s, Value, Tuple<L>>, index: Index<L, A>)
        -> Term<'s, Comp, Returner<A>>;
    fn unfold<A: Ty>(&self, value: Term<'s, Value, Mu<A>>) -> Term<'s, Comp, Returner<Subst<A, Mu<A>>>>;
    fn tail<D: Ty, B: Ty>(&self, joins: Rep<'s, Tuple<D>>, computation: Term<'s, Comp, B>)
        -> Term<'s, Config, Joins<D, B>>;
    fn to<A: Ty, J: Ty>(&self, first: Term<'s, Comp, Returner<A>>, rest: Term<'s, Config, Bind<A, J>>)
        -> Term<'s, Config, J>;
    fn case<L: Ty, J: Ty>(&self, sum: Term<'s, Value, Sum<L>>, arms: Term<'s, Config, Arms<L, J>>)
        -> Term<'s, Config, J>;
    fn if0<J: Ty>(&self, test: Term<'s, Value, Int>, zero: Term<'s, Config, J>, other: Term<'s, Config, J>)
        -> Term<'s, Config, J>;
    fn unpack<A: Ty, J: Ty>(&self, package: Term<'s, Value, Exists<A>>, body: Term<'s, Config, Unpack<A, J>>)
        -> Term<'s, Config, J>;
    fn define_rec<L: Ty, J: Ty>(&self, group: Term<'s, Config, Rec<Def, L, J>>) -> Term<'s, Config, J>;
    fn join<D: Ty, A: Ty, B: Ty>(&self, point: Term<'s, Config, Bind<A, Joins<D, B>>>,
        body: Term<'s, Config, Joins<HCons<A, D>, B>>) -> Term<'s, Config, Joins<D, B>>;
    fn jump<D: Ty, A: Ty, B: Ty>(&self, ty: Rep<'s, Joins<D, B>>, to: Index<D, A>, value: Term<'s, Value, A>)
        -> Term<'s, Config, Joins<D, B>>;
    fn closed<B: Ty>(&self, config: Term<'s, Config, Joins<HNil, B>>) -> Term<'s, Closed, B>;
    fn delay<B: Ty>(&self, body: Term<'s, Closed, B>) -> Term<'s, Def, Thunk<B>>;
    fn main<A: Ty>(&self, body: Term<'s, Closed, Returner<A>>) -> Term<'s, Main, A>;
});
