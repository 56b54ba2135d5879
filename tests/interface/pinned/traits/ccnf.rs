//! Written by generate.py.

use crate::names::*;
use ferrotal::ccnf::{self as this, Build, Ccnf, Closed, ClosedCases, Comp, CompCases, Config, ConfigCases,
    Def, DefCases, Inspect, Joins, Main, MainCases, Rewrite, Value, ValueCases};

implements!(trait ['s, Vars: Handle, Of: Ty] ClosedCases<'s, Vars, Of> {
    type Out;
    fn closed<B: Ty>(self, is: Is<B, Of>, config: Exp<'s, Config, Vars, Joins<HNil, B>>) -> Self::Out;
});

implements!(trait ['s, Vars: Handle, Of: Ty] CompCases<'s, Vars, Of> {
    type Out;
    fn ret<A: Ty>(self, is: Is<Returner<A>, Of>, value: Exp<'s, Value, Vars, A>) -> Self::Out;
    fn force<B: Ty>(self, is: Is<B, Of>, thunk: Exp<'s, Value, Vars, Thunk<B>>) -> Self::Out;
    fn abs<A: Ty, B: Ty>(self, is: Is<Fun<A, B>, Of>, body: Exp<'s, Closed, Vars, Bind<A, B>>) -> Self::Out;
    fn app<A: Ty, B: Ty>(self, is: Is<B, Of>, function: Exp<'s, Comp, Vars, Fun<A, B>>,
        argument: Exp<'s, Value, Vars, A>) -> Self::Out;
    fn ty_abs<B: Ty>(self, is: Is<All<B>, Of>, body: Exp<'s, Closed, Vars, TyBind<B>>) -> Self::Out;
    fn ty_app<B: Ty, U: Ty>(self, is: Is<Subst<B, U>, Of>, function: Exp<'s, Comp, Vars, All<B>>,
        argument: Rep<'s, U>) -> Self::Out;
    fn pair<A: Ty, B: Ty>(self, is: Is<With<A, B>, Of>, first: Exp<'s, Closed, Vars, A>,
        second: Exp<'s, Closed, Vars, B>) -> Self::Out;
    fn fst<A: Ty, B: Ty>(self, is: Is<A, Of>, pair: Exp<'s, Comp, Vars, With<A, B>>) -> Self::Out;
    fn snd<A: Ty, B: Ty>(self, is: Is<B, Of>, pair: Exp<'s, Comp, Vars, With<A, B>>) -> Self::Out;
    fn prim<L: Ty, A: Ty>(self, is: Is<Returner<A>, Of>, op: prim::Prim<'s, L, A>,
        operands: Exp<'s, Value, Vars, Each<L>>) -> Self::Out;
    fn field<L: Ty, A: Ty>(self, is: Is<Returner<A>, Of>, tuple: Exp<'s, Value, Vars, Tuple<L>>,
        index: Index<L, A>) -> Self::Out;
    fn unfold<A: Ty>(self, is: Is<Returner<Subst<A, Mu<A>>>, Of>, value: Exp<'s, Value, Vars, Mu<A>>)
        -> Self::Out;
});

implements!(trait ['s, Vars: Handle, Of: Ty] ConfigCases<'s, Vars, Of> {
    type Out;
    fn tail<D: Ty, B: Ty>(self, is: Is<Joins<D, B>, Of>, joins: Rep<'s, Tuple<D>>,
        computation: Exp<'s, Comp, Vars, B>) -> Self::Out;
    fn to<A: Ty, J: Ty>(self, is: Is<J, Of>, first: Exp<'s, Comp, Vars, Returner<A>>,
        rest: Exp<'s, Config, Vars, Bind<A, J>>) -> Self::Out;
    fn case<L: Ty, J: Ty>(self, is: Is<J, Of>, sum: Exp<'s, Value, Vars, Sum<L>>,
        arms: Exp<'s, Config, Vars, Arms<L, J>>) -> Self::Out;
    fn if0<J: Ty>(self, is: Is<J, Of>, test: Exp<'s, Value, Vars, Int>, zero: Exp<'s, Config, Vars, J>,
        other: Exp<'s, Config, Vars, J>) -> Self::Out;
    fn unpack<A: Ty, J: Ty>(self, is: Is<J, Of>, package: Exp<'s, Value, Vars, Exists<A>>,
        body: Exp<'s, Config, Vars, Unpack<A, J>>) -> Self::Out;
    fn define_rec<L: Ty, J: Ty>(self, is: Is<J, Of>, group: Exp<'s, Config, Vars, Rec<Def, L, J>>)
        -> Self::Out;
    fn join<D: Ty, A: Ty, B: Ty>(self, is: Is<Joins<D, B>, Of>,
        point: Exp<'s, Config, Vars, Bind<A, Joins<D, B>>>,
        body: Exp<'s, Config, Vars, Joins<HCons<A, D>, B>>) -> Self::Out;
    fn jump<D: Ty, A: Ty, B: Ty>(self, is: Is<Joins<D, B>, Of>, ty: Rep<'s, Joins<D, B>>, to: Index<D, A>,
        value: Exp<'s, Value, Vars, A>) -> Self::Out;
});

implements!(trait ['s, Vars: Handle, Of: Ty] DefCases<'s, Vars, Of> {
    type Out;
    fn delay<B: Ty>(self, is: Is<Thunk<B>, Of>, body: Exp<'s, Closed, Vars, B>) -> Self::Out;
});

implements!(trait [] Inspect {
    fn binder(&mut self) -> u32;
    fn occurrence(&mut self, mark: u32);
    fn int<'s>(&mut self, b: &Scope<'s, Ccnf>, n: i64);
    fn float<'s>(&mut self, b: &Scope<'s, Ccnf>, x: f64);
    fn string<'s>(&mut self, b: &Scope<'s, Ccnf>, s: Arc<[u8]>);
    fn tuple<'s, L: Ty>(&mut self, b: &Scope<'s, Ccnf>, fields: Seen<'s, Value, Each<L>>);
    fn inj<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, sum: Rep<'s, Sum<L>>, index: Index<L, A>,
        payload: Seen<'s, Value, A>);
    fn fold<'s, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, mu: Rep<'s, Mu<A>>,
        value: Seen<'s, Value, Subst<A, Mu<A>>>);
    fn pack<'s, A: Ty, U: Ty>(&mut self, b: &Scope<'s, Ccnf>, hidden: Rep<'s, U>, exists: Rep<'s, Exists<A>>,
        value: Seen<'s, Value, Subst<A, U>>);
    fn thunk<'s, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, body: Seen<'s, Closed, B>);
    fn ret<'s, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, value: Seen<'s, Value, A>);
    fn force<'s, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, thunk: Seen<'s, Value, Thunk<B>>);
    fn abs<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, body: Seen<'s, Closed, Bind<A, B>>);
    fn app<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, function: Seen<'s, Comp, Fun<A, B>>,
        argument: Seen<'s, Value, A>);
    fn ty_abs<'s, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, body: Seen<'s, Closed, TyBind<B>>);
    fn ty_app<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Ccnf>, function: Seen<'s, Comp, All<B>>,
        argument: Rep<'s, U>);
    fn pair<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, first: Seen<'s, Closed, A>,
        second: Seen<'s, Closed, B>);
    fn fst<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, pair: Seen<'s, Comp, With<A, B>>);
    fn snd<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, pair: Seen<'s, Comp, With<A, B>>);
    fn prim<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, op: prim::Prim<'s, L, A>,
        operands: Seen<'s, Value, Each<L>>);
    fn field<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, tuple: Seen<'s, Value, Tuple<L>>,
        index: Index<L, A>);
    fn unfold<'s, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, value: Seen<'s, Value, Mu<A>>);
    fn tail<'s, D: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, joins: Rep<'s, Tuple<D>>,
        computation: Seen<'s, Comp, B>);
    fn to<'s, A: Ty, J: Ty>(&mut self, b: &Scope<'s, Ccnf>, first: Seen<'s, Comp, Returner<A>>,
        rest: Seen<'s, Config, Bind<A, J>>);
    fn case<'s, L: Ty, J: Ty>(&mut self, b: &Scope<'s, Ccnf>, sum: Seen<'s, Value, Sum<L>>,
        arms: Seen<'s, Config, Arms<L, J>>);
    fn if0<'s, J: Ty>(&mut self, b: &Scope<'s, Ccnf>, test: Seen<'s, Value, Int>, zero: Seen<'s, Config, J>,
        other: Seen<'s, Config, J>);
    fn unpack<'s, A: Ty, J: Ty>(&mut self, b: &Scope<'s, Ccnf>, package: Seen<'s, Value, Exists<A>>,
        body: Seen<'s, Config, Unpack<A, J>>);
    fn define_rec<'s, L: Ty, J: Ty>(&mut self, b: &Scope<'s, Ccnf>, group: Seen<'s, Config, Rec<Def, L, J>>);
    fn join<'s, D: Ty, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>,
        point: Seen<'s, Config, Bind<A, Joins<D, B>>>, body: Seen<'s, Config, Joins<HCons<A, D>, B>>);
    fn jump<'s, D: Ty, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, ty: Rep<'s, Joins<D, B>>,
        to: Index<D, A>, value: Seen<'s, Value, A>);
    fn closed<'s, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, config: Seen<'s, Config, Joins<HNil, B>>);
    fn delay<'s, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, body: Seen<'s, Closed, B>);
    fn main<'s, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, body: Seen<'s, Closed, Returner<A>>);
});

implements!(trait [] Inspect {});

calls!(trait [This] Inspect {
    fn binder(&mut self) -> u32;
    fn occurrence(&mut self, mark: u32);
    fn int<'s>(&mut self, b: &Scope<'s, Ccnf>, n: i64);
    fn float<'s>(&mut self, b: &Scope<'s, Ccnf>, x: f64);
    fn string<'s>(&mut self, b: &Scope<'s, Ccnf>, s: Arc<[u8]>);
    fn tuple<'s, L: Ty>(&mut self, b: &Scope<'s, Ccnf>, fields: Seen<'s, Value, Each<L>>);
    fn inj<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, sum: Rep<'s, Sum<L>>, index: Index<L, A>,
        payload: Seen<'s, Value, A>);
    fn fold<'s, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, mu: Rep<'s, Mu<A>>,
        value: Seen<'s, Value, Subst<A, Mu<A>>>);
    fn pack<'s, A: Ty, U: Ty>(&mut self, b: &Scope<'s, Ccnf>, hidden: Rep<'s, U>, exists: Rep<'s, Exists<A>>,
        value: Seen<'s, Value, Subst<A, U>>);
    fn thunk<'s, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, body: Seen<'s, Closed, B>);
    fn ret<'s, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, value: Seen<'s, Value, A>);
    fn force<'s, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, thunk: Seen<'s, Value, Thunk<B>>);
    fn abs<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, body: Seen<'s, Closed, Bind<A, B>>);
    fn app<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, function: Seen<'s, Comp, Fun<A, B>>,
        argument: Seen<'s, Value, A>);
    fn ty_abs<'s, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, body: Seen<'s, Closed, TyBind<B>>);
    fn ty_app<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Ccnf>, function: Seen<'s, Comp, All<B>>,
        argument: Rep<'s, U>);
    fn pair<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, first: Seen<'s, Closed, A>,
        second: Seen<'s, Closed, B>);
    fn fst<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, pair: Seen<'s, Comp, With<A, B>>);
    fn snd<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, pair: Seen<'s, Comp, With<A, B>>);
    fn prim<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, op: prim::Prim<'s, L, A>,
        operands: Seen<'s, Value, Each<L>>);
    fn field<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, tuple: Seen<'s, Value, Tuple<L>>,
        index: Index<L, A>);
    fn unfold<'s, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, value: Seen<'s, Value, Mu<A>>);
    fn tail<'s, D: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, joins: Rep<'s, Tuple<D>>,
        computation: Seen<'s, Comp, B>);
    fn to<'s, A: Ty, J: Ty>(&mut self, b: &Scope<'s, Ccnf>, first: Seen<'s, Comp, Returner<A>>,
        rest: Seen<'s, Config, Bind<A, J>>);
    fn case<'s, L: Ty, J: Ty>(&mut self, b: &Scope<'s, Ccnf>, sum: Seen<'s, Value, Sum<L>>,
        arms: Seen<'s, Config, Arms<L, J>>);
    fn if0<'s, J: Ty>(&mut self, b: &Scope<'s, Ccnf>, test: Seen<'s, Value, Int>, zero: Seen<'s, Config, J>,
        other: Seen<'s, Config, J>);
    fn unpack<'s, A: Ty, J: Ty>(&mut self, b: &Scope<'s, Ccnf>, package: Seen<'s, Value, Exists<A>>,
        body: Seen<'s, Config, Unpack<A, J>>);
    fn define_rec<'s, L: Ty, J: Ty>(&mut self, b: &Scope<'s, Ccnf>, group: Seen<'s, Config, Rec<Def, L, J>>);
    fn join<'s, D: Ty, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>,
        point: Seen<'s, Config, Bind<A, Joins<D, B>>>, body: Seen<'s, Config, Joins<HCons<A, D>, B>>);
    fn jump<'s, D: Ty, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, ty: Rep<'s, Joins<D, B>>,
        to: Index<D, A>, value: Seen<'s, Value, A>);
    fn closed<'s, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, config: Seen<'s, Config, Joins<HNil, B>>);
    fn delay<'s, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, body: Seen<'s, Closed, B>);
    fn main<'s, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, body: Seen<'s, Closed, Returner<A>>);
});

implements!(trait ['s, Vars: Handle, Of: Ty] MainCases<'s, Vars, Of> {
    type Out;
    fn main<A: Ty>(self, is: Is<A, Of>, body: Exp<'s, Closed, Vars, Returner<A>>) -> Self::Out;
});

implements!(trait [] Rewrite {
    fn int<'s>(&mut self, b: &Scope<'s, Ccnf>, n: i64) -> Term<'s, Value, Int>;
    fn float<'s>(&mut self, b: &Scope<'s, Ccnf>, x: f64) -> Term<'s, Value, Float>;
    fn string<'s>(&mut self, b: &Scope<'s, Ccnf>, s: Arc<[u8]>) -> Term<'s, Value, Str>;
    fn tuple<'s, L: Ty>(&mut self, b: &Scope<'s, Ccnf>, fields: Input<'s, Value, Each<L>>)
        -> Term<'s, Value, Tuple<L>>;
    fn inj<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, sum: Rep<'s, Sum<L>>, index: Index<L, A>,
        payload: Input<'s, Value, A>) -> Term<'s, Value, Sum<L>>;
    fn fold<'s, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, mu: Rep<'s, Mu<A>>,
        value: Input<'s, Value, Subst<A, Mu<A>>>) -> Term<'s, Value, Mu<A>>;
    fn pack<'s, A: Ty, U: Ty>(&mut self, b: &Scope<'s, Ccnf>, hidden: Rep<'s, U>, exists: Rep<'s, Exists<A>>,
        value: Input<'s, Value, Subst<A, U>>) -> Term<'s, Value, Exists<A>>;
    fn thunk<'s, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, body: Input<'s, Closed, B>)
        -> Term<'s, Value, Thunk<B>>;
    fn ret<'s, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, value: Input<'s, Value, A>)
        -> Term<'s, Comp, Returner<A>>;
    fn force<'s, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, thunk: Input<'s, Value, Thunk<B>>)
        -> Term<'s, Comp, B>;
    fn abs<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, body: Input<'s, Closed, Bind<A, B>>)
        -> Term<'s, Comp, Fun<A, B>>;
    fn app<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, function: Input<'s, Comp, Fun<A, B>>,
        argument: Input<'s, Value, A>) -> Term<'s, Comp, B>;
    fn ty_abs<'s, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, body: Input<'s, Closed, TyBind<B>>)
        -> Term<'s, Comp, All<B>>;
    fn ty_app<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Ccnf>, function: Input<'s, Comp, All<B>>,
        argument: Rep<'s, U>) -> Term<'s, Comp, Subst<B, U>>;
    fn pair<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, first: Input<'s, Closed, A>,
        second: Input<'s, Closed, B>) -> Term<'s, Comp, With<A, B>>;
    fn fst<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, pair: Input<'s, Comp, With<A, B>>)
        -> Term<'s, Comp, A>;
    fn snd<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, pair: Input<'s, Comp, With<A, B>>)
        -> Term<'s, Comp, B>;
    fn prim<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, op: prim::Prim<'s, L, A>,
        operands: Input<'s, Value, Each<L>>) -> Term<'s, Comp, Returner<A>>;
    fn field<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, tuple: Input<'s, Value, Tuple<L>>,
        index: Index<L, A>) -> Term<'s, Comp, Returner<A>>;
    fn unfold<'s, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, value: Input<'s, Value, Mu<A>>)
        -> Term<'s, Comp, Returner<Subst<A, Mu<A>>>>;
    fn tail<'s, D: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, joins: Rep<'s, Tuple<D>>,
        computation: Input<'s, Comp, B>) -> Term<'s, Config, Joins<D, B>>;
    fn to<'s, A: Ty, J: Ty>(&mut self, b: &Scope<'s, Ccnf>, first: Input<'s, Comp, Returner<A>>,
        rest: Input<'s, Config, Bind<A, J>>) -> Term<'s, Config, J>;
    fn case<'s, L: Ty, J: Ty>(&mut self, b: &Scope<'s, Ccnf>, sum: Input<'s, Value, Sum<L>>,
        arms: Input<'s, Config, Arms<L, J>>) -> Term<'s, Config, J>;
    fn if0<'s, J: Ty>(&mut self, b: &Scope<'s, Ccnf>, test: Input<'s, Value, Int>, zero: Input<'s, Config, J>,
        other: Input<'s, Config, J>) -> Term<'s, Config, J>;
    fn unpack<'s, A: Ty, J: Ty>(&mut self, b: &Scope<'s, Ccnf>, package: Input<'s, Value, Exists<A>>,
        body: Input<'s, Config, Unpack<A, J>>) -> Term<'s, Config, J>;
    fn define_rec<'s, L: Ty, J: Ty>(&mut self, b: &Scope<'s, Ccnf>, group: Input<'s, Config, Rec<Def, L, J>>)
        -> Term<'s, Config, J>;
    fn join<'s, D: Ty, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>,
        point: Input<'s, Config, Bind<A, Joins<D, B>>>, body: Input<'s, Config, Joins<HCons<A, D>, B>>)
        -> Term<'s, Config, Joins<D, B>>;
    fn jump<'s, D: Ty, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, ty: Rep<'s, Joins<D, B>>,
        to: Index<D, A>, value: Input<'s, Value, A>) -> Term<'s, Config, Joins<D, B>>;
    fn closed<'s, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, config: Input<'s, Config, Joins<HNil, B>>)
        -> Term<'s, Closed, B>;
    fn delay<'s, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, body: Input<'s, Closed, B>)
        -> Term<'s, Def, Thunk<B>>;
    fn main<'s, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, body: Input<'s, Closed, Returner<A>>)
        -> Term<'s, Main, A>;
});

implements!(trait [] Rewrite {});

calls!(trait [This] Rewrite {
    fn int<'s>(&mut self, b: &Scope<'s, Ccnf>, n: i64) -> Term<'s, Value, Int>;
    fn float<'s>(&mut self, b: &Scope<'s, Ccnf>, x: f64) -> Term<'s, Value, Float>;
    fn string<'s>(&mut self, b: &Scope<'s, Ccnf>, s: Arc<[u8]>) -> Term<'s, Value, Str>;
    fn tuple<'s, L: Ty>(&mut self, b: &Scope<'s, Ccnf>, fields: Input<'s, Value, Each<L>>)
        -> Term<'s, Value, Tuple<L>>;
    fn inj<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, sum: Rep<'s, Sum<L>>, index: Index<L, A>,
        payload: Input<'s, Value, A>) -> Term<'s, Value, Sum<L>>;
    fn fold<'s, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, mu: Rep<'s, Mu<A>>,
        value: Input<'s, Value, Subst<A, Mu<A>>>) -> Term<'s, Value, Mu<A>>;
    fn pack<'s, A: Ty, U: Ty>(&mut self, b: &Scope<'s, Ccnf>, hidden: Rep<'s, U>, exists: Rep<'s, Exists<A>>,
        value: Input<'s, Value, Subst<A, U>>) -> Term<'s, Value, Exists<A>>;
    fn thunk<'s, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, body: Input<'s, Closed, B>)
        -> Term<'s, Value, Thunk<B>>;
    fn ret<'s, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, value: Input<'s, Value, A>)
        -> Term<'s, Comp, Returner<A>>;
    fn force<'s, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, thunk: Input<'s, Value, Thunk<B>>)
        -> Term<'s, Comp, B>;
    fn abs<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, body: Input<'s, Closed, Bind<A, B>>)
        -> Term<'s, Comp, Fun<A, B>>;
    fn app<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, function: Input<'s, Comp, Fun<A, B>>,
        argument: Input<'s, Value, A>) -> Term<'s, Comp, B>;
    fn ty_abs<'s, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, body: Input<'s, Closed, TyBind<B>>)
        -> Term<'s, Comp, All<B>>;
    fn ty_app<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Ccnf>, function: Input<'s, Comp, All<B>>,
        argument: Rep<'s, U>) -> Term<'s, Comp, Subst<B, U>>;
    fn pair<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, first: Input<'s, Closed, A>,
        second: Input<'s, Closed, B>) -> Term<'s, Comp, With<A, B>>;
    fn fst<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, pair: Input<'s, Comp, With<A, B>>)
        -> Term<'s, Comp, A>;
    fn snd<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, pair: Input<'s, Comp, With<A, B>>)
        -> Term<'s, Comp, B>;
    fn prim<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, op: prim::Prim<'s, L, A>,
        operands: Input<'s, Value, Each<L>>) -> Term<'s, Comp, Returner<A>>;
    fn field<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, tuple: Input<'s, Value, Tuple<L>>,
        index: Index<L, A>) -> Term<'s, Comp, Returner<A>>;
    fn unfold<'s, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, value: Input<'s, Value, Mu<A>>)
        -> Term<'s, Comp, Returner<Subst<A, Mu<A>>>>;
    fn tail<'s, D: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, joins: Rep<'s, Tuple<D>>,
        computation: Input<'s, Comp, B>) -> Term<'s, Config, Joins<D, B>>;
    fn to<'s, A: Ty, J: Ty>(&mut self, b: &Scope<'s, Ccnf>, first: Input<'s, Comp, Returner<A>>,
        rest: Input<'s, Config, Bind<A, J>>) -> Term<'s, Config, J>;
    fn case<'s, L: Ty, J: Ty>(&mut self, b: &Scope<'s, Ccnf>, sum: Input<'s, Value, Sum<L>>,
        arms: Input<'s, Config, Arms<L, J>>) -> Term<'s, Config, J>;
    fn if0<'s, J: Ty>(&mut self, b: &Scope<'s, Ccnf>, test: Input<'s, Value, Int>, zero: Input<'s, Config, J>,
        other: Input<'s, Config, J>) -> Term<'s, Config, J>;
    fn unpack<'s, A: Ty, J: Ty>(&mut self, b: &Scope<'s, Ccnf>, package: Input<'s, Value, Exists<A>>,
        body: Input<'s, Config, Unpack<A, J>>) -> Term<'s, Config, J>;
    fn define_rec<'s, L: Ty, J: Ty>(&mut self, b: &Scope<'s, Ccnf>, group: Input<'s, Config, Rec<Def, L, J>>)
        -> Term<'s, Config, J>;
    fn join<'s, D: Ty, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>,
        point: Input<'s, Config, Bind<A, Joins<D, B>>>, body: Input<'s, Config, Joins<HCons<A, D>, B>>)
        -> Term<'s, Config, Joins<D, B>>;
    fn jump<'s, D: Ty, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, ty: Rep<'s, Joins<D, B>>,
        to: Index<D, A>, value: Input<'s, Value, A>) -> Term<'s, Config, Joins<D, B>>;
    fn closed<'s, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, config: Input<'s, Config, Joins<HNil, B>>)
        -> Term<'s, Closed, B>;
    fn delay<'s, B: Ty>(&mut self, b: &Scope<'s, Ccnf>, body: Input<'s, Closed, B>)
        -> Term<'s, Def, Thunk<B>>;
    fn main<'s, A: Ty>(&mut self, b: &Scope<'s, Ccnf>, body: Input<'s, Closed, Returner<A>>)
        -> Term<'s, Main, A>;
});

implements!(trait ['s, Vars: Handle, Of: Ty] ValueCases<'s, Vars, Of> {
    type Out;
    fn var(self, x: Vars::At<'s, Of>) -> Self::Out;
    fn int(self, is: Is<Int, Of>, n: i64) -> Self::Out;
    fn float(self, is: Is<Float, Of>, x: f64) -> Self::Out;
    fn string(self, is: Is<Str, Of>, s: Arc<[u8]>) -> Self::Out;
    fn tuple<L: Ty>(self, is: Is<Tuple<L>, Of>, fields: Exp<'s, Value, Vars, Each<L>>) -> Self::Out;
    fn inj<L: Ty, A: Ty>(self, is: Is<Sum<L>, Of>, sum: Rep<'s, Sum<L>>, index: Index<L, A>,
        payload: Exp<'s, Value, Vars, A>) -> Self::Out;
    fn fold<A: Ty>(self, is: Is<Mu<A>, Of>, mu: Rep<'s, Mu<A>>, value: Exp<'s, Value, Vars, Subst<A, Mu<A>>>)
        -> Self::Out;
    fn pack<A: Ty, U: Ty>(self, is: Is<Exists<A>, Of>, hidden: Rep<'s, U>, exists: Rep<'s, Exists<A>>,
        value: Exp<'s, Value, Vars, Subst<A, U>>) -> Self::Out;
    fn thunk<B: Ty>(self, is: Is<Thunk<B>, Of>, body: Exp<'s, Closed, Vars, B>) -> Self::Out;
});
