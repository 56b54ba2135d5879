//! Written by generate.py.

use crate::names::*;
use ferrotal::cbpv::{self as this, Build, Cbpv, Comp, CompCases, Def, DefCases, Inspect, Main, MainCases,
    Rewrite, Value, ValueCases, parse};

implements!(trait ['s, Vars: Handle, Of: Ty] CompCases<'s, Vars, Of> {
    type Out;
    fn ret<A: Ty>(self, is: Is<Returner<A>, Of>, value: Exp<'s, Value, Vars, A>) -> Self::Out;
    fn to<A: Ty, B: Ty>(self, is: Is<B, Of>, first: Exp<'s, Comp, Vars, Returner<A>>,
        rest: Exp<'s, Comp, Vars, Bind<A, B>>) -> Self::Out;
    fn force<B: Ty>(self, is: Is<B, Of>, thunk: Exp<'s, Value, Vars, Thunk<B>>) -> Self::Out;
    fn abs<A: Ty, B: Ty>(self, is: Is<Fun<A, B>, Of>, body: Exp<'s, Comp, Vars, Bind<A, B>>) -> Self::Out;
    fn app<A: Ty, B: Ty>(self, is: Is<B, Of>, function: Exp<'s, Comp, Vars, Fun<A, B>>,
        argument: Exp<'s, Value, Vars, A>) -> Self::Out;
    fn ty_abs<B: Ty>(self, is: Is<All<B>, Of>, body: Exp<'s, Comp, Vars, TyBind<B>>) -> Self::Out;
    fn ty_app<B: Ty, U: Ty>(self, is: Is<Subst<B, U>, Of>, function: Exp<'s, Comp, Vars, All<B>>,
        argument: Rep<'s, U>) -> Self::Out;
    fn pair<B: Ty, C: Ty>(self, is: Is<With<B, C>, Of>, first: Exp<'s, Comp, Vars, B>,
        second: Exp<'s, Comp, Vars, C>) -> Self::Out;
    fn fst<B: Ty, C: Ty>(self, is: Is<B, Of>, pair: Exp<'s, Comp, Vars, With<B, C>>) -> Self::Out;
    fn snd<B: Ty, C: Ty>(self, is: Is<C, Of>, pair: Exp<'s, Comp, Vars, With<B, C>>) -> Self::Out;
    fn prim<L: Ty, A: Ty>(self, is: Is<Returner<A>, Of>, op: prim::Prim<'s, L, A>,
        operands: Exp<'s, Value, Vars, Each<L>>) -> Self::Out;
    fn field<L: Ty, A: Ty>(self, is: Is<Returner<A>, Of>, tuple: Exp<'s, Value, Vars, Tuple<L>>,
        index: Index<L, A>) -> Self::Out;
    fn unfold<A: Ty>(self, is: Is<Returner<Subst<A, Mu<A>>>, Of>, value: Exp<'s, Value, Vars, Mu<A>>)
        -> Self::Out;
    fn case<L: Ty, B: Ty>(self, is: Is<B, Of>, sum: Exp<'s, Value, Vars, Sum<L>>,
        arms: Exp<'s, Comp, Vars, Arms<L, B>>) -> Self::Out;
    fn if0<B: Ty>(self, is: Is<B, Of>, test: Exp<'s, Value, Vars, Int>, zero: Exp<'s, Comp, Vars, B>,
        other: Exp<'s, Comp, Vars, B>) -> Self::Out;
    fn unpack<A: Ty, B: Ty>(self, is: Is<B, Of>, package: Exp<'s, Value, Vars, Exists<A>>,
        body: Exp<'s, Comp, Vars, Unpack<A, B>>) -> Self::Out;
    fn define_rec<L: Ty, B: Ty>(self, is: Is<B, Of>, group: Exp<'s, Comp, Vars, Rec<Def, L, B>>) -> Self::Out;
});

implements!(trait ['s, Vars: Handle, Of: Ty] DefCases<'s, Vars, Of> {
    type Out;
    fn delay<B: Ty>(self, is: Is<Thunk<B>, Of>, body: Exp<'s, Comp, Vars, B>) -> Self::Out;
});

implements!(trait [] Inspect {
    fn binder(&mut self) -> u32;
    fn occurrence(&mut self, mark: u32);
    fn int<'s>(&mut self, b: &Scope<'s, Cbpv>, n: i64);
    fn float<'s>(&mut self, b: &Scope<'s, Cbpv>, x: f64);
    fn string<'s>(&mut self, b: &Scope<'s, Cbpv>, s: Arc<[u8]>);
    fn tuple<'s, L: Ty>(&mut self, b: &Scope<'s, Cbpv>, fields: Seen<'s, Value, Each<L>>);
    fn inj<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, sum: Rep<'s, Sum<L>>, index: Index<L, A>,
        payload: Seen<'s, Value, A>);
    fn fold<'s, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, mu: Rep<'s, Mu<A>>,
        value: Seen<'s, Value, Subst<A, Mu<A>>>);
    fn pack<'s, A: Ty, U: Ty>(&mut self, b: &Scope<'s, Cbpv>, hidden: Rep<'s, U>, exists: Rep<'s, Exists<A>>,
        value: Seen<'s, Value, Subst<A, U>>);
    fn thunk<'s, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, body: Seen<'s, Comp, B>);
    fn ret<'s, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, value: Seen<'s, Value, A>);
    fn to<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, first: Seen<'s, Comp, Returner<A>>,
        rest: Seen<'s, Comp, Bind<A, B>>);
    fn force<'s, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, thunk: Seen<'s, Value, Thunk<B>>);
    fn abs<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, body: Seen<'s, Comp, Bind<A, B>>);
    fn app<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, function: Seen<'s, Comp, Fun<A, B>>,
        argument: Seen<'s, Value, A>);
    fn ty_abs<'s, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, body: Seen<'s, Comp, TyBind<B>>);
    fn ty_app<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Cbpv>, function: Seen<'s, Comp, All<B>>,
        argument: Rep<'s, U>);
    fn pair<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Cbpv>, first: Seen<'s, Comp, B>,
        second: Seen<'s, Comp, C>);
    fn fst<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Cbpv>, pair: Seen<'s, Comp, With<B, C>>);
    fn snd<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Cbpv>, pair: Seen<'s, Comp, With<B, C>>);
    fn prim<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, op: prim::Prim<'s, L, A>,
        operands: Seen<'s, Value, Each<L>>);
    fn field<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, tuple: Seen<'s, Value, Tuple<L>>,
        index: Index<L, A>);
    fn unfold<'s, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, value: Seen<'s, Value, Mu<A>>);
    fn case<'s, L: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, sum: Seen<'s, Value, Sum<L>>,
        arms: Seen<'s, Comp, Arms<L, B>>);
    fn if0<'s, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, test: Seen<'s, Value, Int>, zero: Seen<'s, Comp, B>,
        other: Seen<'s, Comp, B>);
    fn unpack<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, package: Seen<'s, Value, Exists<A>>,
        body: Seen<'s, Comp, Unpack<A, B>>);
    fn define_rec<'s, L: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, group: Seen<'s, Comp, Rec<Def, L, B>>);
    fn delay<'s, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, body: Seen<'s, Comp, B>);
    fn main<'s, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, body: Seen<'s, Comp, Returner<A>>);
});

implements!(trait [] Inspect {});

calls!(trait [This] Inspect {
    fn binder(&mut self) -> u32;
    fn occurrence(&mut self, mark: u32);
    fn int<'s>(&mut self, b: &Scope<'s, Cbpv>, n: i64);
    fn float<'s>(&mut self, b: &Scope<'s, Cbpv>, x: f64);
    fn string<'s>(&mut self, b: &Scope<'s, Cbpv>, s: Arc<[u8]>);
    fn tuple<'s, L: Ty>(&mut self, b: &Scope<'s, Cbpv>, fields: Seen<'s, Value, Each<L>>);
    fn inj<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, sum: Rep<'s, Sum<L>>, index: Index<L, A>,
        payload: Seen<'s, Value, A>);
    fn fold<'s, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, mu: Rep<'s, Mu<A>>,
        value: Seen<'s, Value, Subst<A, Mu<A>>>);
    fn pack<'s, A: Ty, U: Ty>(&mut self, b: &Scope<'s, Cbpv>, hidden: Rep<'s, U>, exists: Rep<'s, Exists<A>>,
        value: Seen<'s, Value, Subst<A, U>>);
    fn thunk<'s, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, body: Seen<'s, Comp, B>);
    fn ret<'s, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, value: Seen<'s, Value, A>);
    fn to<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, first: Seen<'s, Comp, Returner<A>>,
        rest: Seen<'s, Comp, Bind<A, B>>);
    fn force<'s, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, thunk: Seen<'s, Value, Thunk<B>>);
    fn abs<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, body: Seen<'s, Comp, Bind<A, B>>);
    fn app<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, function: Seen<'s, Comp, Fun<A, B>>,
        argument: Seen<'s, Value, A>);
    fn ty_abs<'s, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, body: Seen<'s, Comp, TyBind<B>>);
    fn ty_app<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Cbpv>, function: Seen<'s, Comp, All<B>>,
        argument: Rep<'s, U>);
    fn pair<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Cbpv>, first: Seen<'s, Comp, B>,
        second: Seen<'s, Comp, C>);
    fn fst<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Cbpv>, pair: Seen<'s, Comp, With<B, C>>);
    fn snd<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Cbpv>, pair: Seen<'s, Comp, With<B, C>>);
    fn prim<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, op: prim::Prim<'s, L, A>,
        operands: Seen<'s, Value, Each<L>>);
    fn field<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, tuple: Seen<'s, Value, Tuple<L>>,
        index: Index<L, A>);
    fn unfold<'s, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, value: Seen<'s, Value, Mu<A>>);
    fn case<'s, L: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, sum: Seen<'s, Value, Sum<L>>,
        arms: Seen<'s, Comp, Arms<L, B>>);
    fn if0<'s, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, test: Seen<'s, Value, Int>, zero: Seen<'s, Comp, B>,
        other: Seen<'s, Comp, B>);
    fn unpack<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, package: Seen<'s, Value, Exists<A>>,
        body: Seen<'s, Comp, Unpack<A, B>>);
    fn define_rec<'s, L: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, group: Seen<'s, Comp, Rec<Def, L, B>>);
    fn delay<'s, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, body: Seen<'s, Comp, B>);
    fn main<'s, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, body: Seen<'s, Comp, Returner<A>>);
});

implements!(trait ['s, Vars: Handle, Of: Ty] MainCases<'s, Vars, Of> {
    type Out;
    fn main<A: Ty>(self, is: Is<A, Of>, body: Exp<'s, Comp, Vars, Returner<A>>) -> Self::Out;
});

implements!(trait [] Rewrite {
    fn int<'s>(&mut self, b: &Scope<'s, Cbpv>, n: i64) -> Term<'s, Value, Int>;
    fn float<'s>(&mut self, b: &Scope<'s, Cbpv>, x: f64) -> Term<'s, Value, Float>;
    fn string<'s>(&mut self, b: &Scope<'s, Cbpv>, s: Arc<[u8]>) -> Term<'s, Value, Str>;
    fn tuple<'s, L: Ty>(&mut self, b: &Scope<'s, Cbpv>, fields: Input<'s, Value, Each<L>>)
        -> Term<'s, Value, Tuple<L>>;
    fn inj<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, sum: Rep<'s, Sum<L>>, index: Index<L, A>,
        payload: Input<'s, Value, A>) -> Term<'s, Value, Sum<L>>;
    fn fold<'s, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, mu: Rep<'s, Mu<A>>,
        value: Input<'s, Value, Subst<A, Mu<A>>>) -> Term<'s, Value, Mu<A>>;
    fn pack<'s, A: Ty, U: Ty>(&mut self, b: &Scope<'s, Cbpv>, hidden: Rep<'s, U>, exists: Rep<'s, Exists<A>>,
        value: Input<'s, Value, Subst<A, U>>) -> Term<'s, Value, Exists<A>>;
    fn thunk<'s, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, body: Input<'s, Comp, B>)
        -> Term<'s, Value, Thunk<B>>;
    fn ret<'s, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, value: Input<'s, Value, A>)
        -> Term<'s, Comp, Returner<A>>;
    fn to<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, first: Input<'s, Comp, Returner<A>>,
        rest: Input<'s, Comp, Bind<A, B>>) -> Term<'s, Comp, B>;
    fn force<'s, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, thunk: Input<'s, Value, Thunk<B>>)
        -> Term<'s, Comp, B>;
    fn abs<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, body: Input<'s, Comp, Bind<A, B>>)
        -> Term<'s, Comp, Fun<A, B>>;
    fn app<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, function: Input<'s, Comp, Fun<A, B>>,
        argument: Input<'s, Value, A>) -> Term<'s, Comp, B>;
    fn ty_abs<'s, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, body: Input<'s, Comp, TyBind<B>>)
        -> Term<'s, Comp, All<B>>;
    fn ty_app<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Cbpv>, function: Input<'s, Comp, All<B>>,
        argument: Rep<'s, U>) -> Term<'s, Comp, Subst<B, U>>;
    fn pair<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Cbpv>, first: Input<'s, Comp, B>,
        second: Input<'s, Comp, C>) -> Term<'s, Comp, With<B, C>>;
    fn fst<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Cbpv>, pair: Input<'s, Comp, With<B, C>>)
        -> Term<'s, Comp, B>;
    fn snd<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Cbpv>, pair: Input<'s, Comp, With<B, C>>)
        -> Term<'s, Comp, C>;
    fn prim<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, op: prim::Prim<'s, L, A>,
        operands: Input<'s, Value, Each<L>>) -> Term<'s, Comp, Returner<A>>;
    fn field<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, tuple: Input<'s, Value, Tuple<L>>,
        index: Index<L, A>) -> Term<'s, Comp, Returner<A>>;
    fn unfold<'s, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, value: Input<'s, Value, Mu<A>>)
        -> Term<'s, Comp, Returner<Subst<A, Mu<A>>>>;
    fn case<'s, L: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, sum: Input<'s, Value, Sum<L>>,
        arms: Input<'s, Comp, Arms<L, B>>) -> Term<'s, Comp, B>;
    fn if0<'s, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, test: Input<'s, Value, Int>, zero: Input<'s, Comp, B>,
        other: Input<'s, Comp, B>) -> Term<'s, Comp, B>;
    fn unpack<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, package: Input<'s, Value, Exists<A>>,
        body: Input<'s, Comp, Unpack<A, B>>) -> Term<'s, Comp, B>;
    fn define_rec<'s, L: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, group: Input<'s, Comp, Rec<Def, L, B>>)
        -> Term<'s, Comp, B>;
    fn delay<'s, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, body: Input<'s, Comp, B>) -> Term<'s, Def, Thunk<B>>;
    fn main<'s, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, body: Input<'s, Comp, Returner<A>>)
        -> Term<'s, Main, A>;
});

implements!(trait [] Rewrite {});

calls!(trait [This] Rewrite {
    fn int<'s>(&mut self, b: &Scope<'s, Cbpv>, n: i64) -> Term<'s, Value, Int>;
    fn float<'s>(&mut self, b: &Scope<'s, Cbpv>, x: f64) -> Term<'s, Value, Float>;
    fn string<'s>(&mut self, b: &Scope<'s, Cbpv>, s: Arc<[u8]>) -> Term<'s, Value, Str>;
    fn tuple<'s, L: Ty>(&mut self, b: &Scope<'s, Cbpv>, fields: Input<'s, Value, Each<L>>)
        -> Term<'s, Value, Tuple<L>>;
    fn inj<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, sum: Rep<'s, Sum<L>>, index: Index<L, A>,
        payload: Input<'s, Value, A>) -> Term<'s, Value, Sum<L>>;
    fn fold<'s, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, mu: Rep<'s, Mu<A>>,
        value: Input<'s, Value, Subst<A, Mu<A>>>) -> Term<'s, Value, Mu<A>>;
    fn pack<'s, A: Ty, U: Ty>(&mut self, b: &Scope<'s, Cbpv>, hidden: Rep<'s, U>, exists: Rep<'s, Exists<A>>,
        value: Input<'s, Value, Subst<A, U>>) -> Term<'s, Value, Exists<A>>;
    fn thunk<'s, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, body: Input<'s, Comp, B>)
        -> Term<'s, Value, Thunk<B>>;
    fn ret<'s, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, value: Input<'s, Value, A>)
        -> Term<'s, Comp, Returner<A>>;
    fn to<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, first: Input<'s, Comp, Returner<A>>,
        rest: Input<'s, Comp, Bind<A, B>>) -> Term<'s, Comp, B>;
    fn force<'s, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, thunk: Input<'s, Value, Thunk<B>>)
        -> Term<'s, Comp, B>;
    fn abs<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, body: Input<'s, Comp, Bind<A, B>>)
        -> Term<'s, Comp, Fun<A, B>>;
    fn app<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, function: Input<'s, Comp, Fun<A, B>>,
        argument: Input<'s, Value, A>) -> Term<'s, Comp, B>;
    fn ty_abs<'s, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, body: Input<'s, Comp, TyBind<B>>)
        -> Term<'s, Comp, All<B>>;
    fn ty_app<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Cbpv>, function: Input<'s, Comp, All<B>>,
        argument: Rep<'s, U>) -> Term<'s, Comp, Subst<B, U>>;
    fn pair<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Cbpv>, first: Input<'s, Comp, B>,
        second: Input<'s, Comp, C>) -> Term<'s, Comp, With<B, C>>;
    fn fst<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Cbpv>, pair: Input<'s, Comp, With<B, C>>)
        -> Term<'s, Comp, B>;
    fn snd<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Cbpv>, pair: Input<'s, Comp, With<B, C>>)
        -> Term<'s, Comp, C>;
    fn prim<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, op: prim::Prim<'s, L, A>,
        operands: Input<'s, Value, Each<L>>) -> Term<'s, Comp, Returner<A>>;
    fn field<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, tuple: Input<'s, Value, Tuple<L>>,
        index: Index<L, A>) -> Term<'s, Comp, Returner<A>>;
    fn unfold<'s, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, value: Input<'s, Value, Mu<A>>)
        -> Term<'s, Comp, Returner<Subst<A, Mu<A>>>>;
    fn case<'s, L: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, sum: Input<'s, Value, Sum<L>>,
        arms: Input<'s, Comp, Arms<L, B>>) -> Term<'s, Comp, B>;
    fn if0<'s, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, test: Input<'s, Value, Int>, zero: Input<'s, Comp, B>,
        other: Input<'s, Comp, B>) -> Term<'s, Comp, B>;
    fn unpack<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, package: Input<'s, Value, Exists<A>>,
        body: Input<'s, Comp, Unpack<A, B>>) -> Term<'s, Comp, B>;
    fn define_rec<'s, L: Ty, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, group: Input<'s, Comp, Rec<Def, L, B>>)
        -> Term<'s, Comp, B>;
    fn delay<'s, B: Ty>(&mut self, b: &Scope<'s, Cbpv>, body: Input<'s, Comp, B>) -> Term<'s, Def, Thunk<B>>;
    fn main<'s, A: Ty>(&mut self, b: &Scope<'s, Cbpv>, body: Input<'s, Comp, Returner<A>>)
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
    fn thunk<B: Ty>(self, is: Is<Thunk<B>, Of>, body: Exp<'s, Comp, Vars, B>) -> Self::Out;
});
