//! Written by generate.py.

use crate::names::*;
use ferrotal::ccbpv::{self as this, Build, Ccbpv, Comp, CompCases, Def, DefCases, Global, GlobalCases,
    Inspect, Main, MainCases, Rewrite, Value, ValueCases};

implements!(trait ['s, Vars: Handle, Of: Ty] CompCases<'s, Vars, Of> {
    type Out;
    fn ret<A: Ty>(self, is: Is<Returner<A>, Of>, value: Exp<'s, Value, Vars, A>) -> Self::Out;
    fn to<A: Ty, B: Ty>(self, is: Is<B, Of>, first: Exp<'s, Comp, Vars, Returner<A>>,
        rest: Exp<'s, Comp, Vars, Bind<A, B>>) -> Self::Out;
    fn open<B: Ty>(self, is: Is<B, Of>, code: Exp<'s, Value, Vars, types::cbpv::ClosedThunk<B>>) -> Self::Out;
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
    fn closure<B: Ty, E: Ty>(self,
        is: Is<Exists<Pair<Var<U0>, types::cbpv::ClosedThunk<Fun<Var<U0>, B>>>>, Of>, env: Rep<'s, E>,
        exists: Rep<'s, Exists<Pair<Var<U0>, types::cbpv::ClosedThunk<Fun<Var<U0>, B>>>>>,
        value: Exp<'s, Value, Vars, Pair<E, types::cbpv::ClosedThunk<Fun<E, Subst<B, E>>>>>) -> Self::Out;
});

implements!(trait ['s, Vars: Handle, Of: Ty] GlobalCases<'s, Vars, Of> {
    type Out;
    fn code<B: Ty>(self, is: Is<types::cbpv::ClosedThunk<B>, Of>, body: Exp<'s, Comp, Vars, B>) -> Self::Out;
});

implements!(trait [] Inspect {
    fn binder(&mut self) -> u32;
    fn occurrence(&mut self, mark: u32);
    fn int<'s>(&mut self, b: &Scope<'s, Ccbpv>, n: i64);
    fn float<'s>(&mut self, b: &Scope<'s, Ccbpv>, x: f64);
    fn string<'s>(&mut self, b: &Scope<'s, Ccbpv>, s: Arc<[u8]>);
    fn tuple<'s, L: Ty>(&mut self, b: &Scope<'s, Ccbpv>, fields: Seen<'s, Value, Each<L>>);
    fn inj<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, sum: Rep<'s, Sum<L>>, index: Index<L, A>,
        payload: Seen<'s, Value, A>);
    fn fold<'s, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, mu: Rep<'s, Mu<A>>,
        value: Seen<'s, Value, Subst<A, Mu<A>>>);
    fn pack<'s, A: Ty, U: Ty>(&mut self, b: &Scope<'s, Ccbpv>, hidden: Rep<'s, U>, exists: Rep<'s, Exists<A>>,
        value: Seen<'s, Value, Subst<A, U>>);
    fn close<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Seen<'s, Comp, Isolated<B>>);
    fn inst<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Ccbpv>,
        code: Seen<'s, Value, types::cbpv::ClosedThunk<All<B>>>, argument: Rep<'s, U>);
    fn ret<'s, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, value: Seen<'s, Value, A>);
    fn to<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, first: Seen<'s, Comp, Returner<A>>,
        rest: Seen<'s, Comp, Bind<A, B>>);
    fn open<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, code: Seen<'s, Value, types::cbpv::ClosedThunk<B>>);
    fn abs<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Seen<'s, Comp, Bind<A, B>>);
    fn app<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, function: Seen<'s, Comp, Fun<A, B>>,
        argument: Seen<'s, Value, A>);
    fn ty_abs<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Seen<'s, Comp, TyBind<B>>);
    fn ty_app<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Ccbpv>, function: Seen<'s, Comp, All<B>>,
        argument: Rep<'s, U>);
    fn pair<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Ccbpv>, first: Seen<'s, Comp, B>,
        second: Seen<'s, Comp, C>);
    fn fst<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Ccbpv>, pair: Seen<'s, Comp, With<B, C>>);
    fn snd<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Ccbpv>, pair: Seen<'s, Comp, With<B, C>>);
    fn prim<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, op: prim::Prim<'s, L, A>,
        operands: Seen<'s, Value, Each<L>>);
    fn field<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, tuple: Seen<'s, Value, Tuple<L>>,
        index: Index<L, A>);
    fn unfold<'s, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, value: Seen<'s, Value, Mu<A>>);
    fn case<'s, L: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, sum: Seen<'s, Value, Sum<L>>,
        arms: Seen<'s, Comp, Arms<L, B>>);
    fn if0<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, test: Seen<'s, Value, Int>, zero: Seen<'s, Comp, B>,
        other: Seen<'s, Comp, B>);
    fn unpack<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, package: Seen<'s, Value, Exists<A>>,
        body: Seen<'s, Comp, Unpack<A, B>>);
    fn define_rec<'s, L: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, group: Seen<'s, Comp, Rec<Def, L, B>>);
    fn closure<'s, B: Ty, E: Ty>(&mut self, b: &Scope<'s, Ccbpv>, env: Rep<'s, E>,
        exists: Rep<'s, Exists<Pair<Var<U0>, types::cbpv::ClosedThunk<Fun<Var<U0>, B>>>>>,
        value: Seen<'s, Value, Pair<E, types::cbpv::ClosedThunk<Fun<E, Subst<B, E>>>>>);
    fn code<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Seen<'s, Comp, B>);
    fn main<'s, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Seen<'s, Comp, Returner<A>>);
    fn hoisted<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>,
        group: Seen<'s, Comp, Rec<Global, L, Returner<A>>>);
});

implements!(trait [] Inspect {});

calls!(trait [This] Inspect {
    fn binder(&mut self) -> u32;
    fn occurrence(&mut self, mark: u32);
    fn int<'s>(&mut self, b: &Scope<'s, Ccbpv>, n: i64);
    fn float<'s>(&mut self, b: &Scope<'s, Ccbpv>, x: f64);
    fn string<'s>(&mut self, b: &Scope<'s, Ccbpv>, s: Arc<[u8]>);
    fn tuple<'s, L: Ty>(&mut self, b: &Scope<'s, Ccbpv>, fields: Seen<'s, Value, Each<L>>);
    fn inj<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, sum: Rep<'s, Sum<L>>, index: Index<L, A>,
        payload: Seen<'s, Value, A>);
    fn fold<'s, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, mu: Rep<'s, Mu<A>>,
        value: Seen<'s, Value, Subst<A, Mu<A>>>);
    fn pack<'s, A: Ty, U: Ty>(&mut self, b: &Scope<'s, Ccbpv>, hidden: Rep<'s, U>, exists: Rep<'s, Exists<A>>,
        value: Seen<'s, Value, Subst<A, U>>);
    fn close<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Seen<'s, Comp, Isolated<B>>);
    fn inst<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Ccbpv>,
        code: Seen<'s, Value, types::cbpv::ClosedThunk<All<B>>>, argument: Rep<'s, U>);
    fn ret<'s, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, value: Seen<'s, Value, A>);
    fn to<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, first: Seen<'s, Comp, Returner<A>>,
        rest: Seen<'s, Comp, Bind<A, B>>);
    fn open<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, code: Seen<'s, Value, types::cbpv::ClosedThunk<B>>);
    fn abs<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Seen<'s, Comp, Bind<A, B>>);
    fn app<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, function: Seen<'s, Comp, Fun<A, B>>,
        argument: Seen<'s, Value, A>);
    fn ty_abs<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Seen<'s, Comp, TyBind<B>>);
    fn ty_app<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Ccbpv>, function: Seen<'s, Comp, All<B>>,
        argument: Rep<'s, U>);
    fn pair<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Ccbpv>, first: Seen<'s, Comp, B>,
        second: Seen<'s, Comp, C>);
    fn fst<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Ccbpv>, pair: Seen<'s, Comp, With<B, C>>);
    fn snd<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Ccbpv>, pair: Seen<'s, Comp, With<B, C>>);
    fn prim<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, op: prim::Prim<'s, L, A>,
        operands: Seen<'s, Value, Each<L>>);
    fn field<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, tuple: Seen<'s, Value, Tuple<L>>,
        index: Index<L, A>);
    fn unfold<'s, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, value: Seen<'s, Value, Mu<A>>);
    fn case<'s, L: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, sum: Seen<'s, Value, Sum<L>>,
        arms: Seen<'s, Comp, Arms<L, B>>);
    fn if0<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, test: Seen<'s, Value, Int>, zero: Seen<'s, Comp, B>,
        other: Seen<'s, Comp, B>);
    fn unpack<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, package: Seen<'s, Value, Exists<A>>,
        body: Seen<'s, Comp, Unpack<A, B>>);
    fn define_rec<'s, L: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, group: Seen<'s, Comp, Rec<Def, L, B>>);
    fn closure<'s, B: Ty, E: Ty>(&mut self, b: &Scope<'s, Ccbpv>, env: Rep<'s, E>,
        exists: Rep<'s, Exists<Pair<Var<U0>, types::cbpv::ClosedThunk<Fun<Var<U0>, B>>>>>,
        value: Seen<'s, Value, Pair<E, types::cbpv::ClosedThunk<Fun<E, Subst<B, E>>>>>);
    fn code<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Seen<'s, Comp, B>);
    fn main<'s, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Seen<'s, Comp, Returner<A>>);
    fn hoisted<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>,
        group: Seen<'s, Comp, Rec<Global, L, Returner<A>>>);
});

implements!(trait ['s, Vars: Handle, Of: Ty] MainCases<'s, Vars, Of> {
    type Out;
    fn main<A: Ty>(self, is: Is<A, Of>, body: Exp<'s, Comp, Vars, Returner<A>>) -> Self::Out;
    fn hoisted<L: Ty, A: Ty>(self, is: Is<A, Of>, group: Exp<'s, Comp, Vars, Rec<Global, L, Returner<A>>>)
        -> Self::Out;
});

implements!(trait [] Rewrite {
    fn int<'s>(&mut self, b: &Scope<'s, Ccbpv>, n: i64) -> Term<'s, Value, Int>;
    fn float<'s>(&mut self, b: &Scope<'s, Ccbpv>, x: f64) -> Term<'s, Value, Float>;
    fn string<'s>(&mut self, b: &Scope<'s, Ccbpv>, s: Arc<[u8]>) -> Term<'s, Value, Str>;
    fn tuple<'s, L: Ty>(&mut self, b: &Scope<'s, Ccbpv>, fields: Input<'s, Value, Each<L>>)
        -> Term<'s, Value, Tuple<L>>;
    fn inj<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, sum: Rep<'s, Sum<L>>, index: Index<L, A>,
        payload: Input<'s, Value, A>) -> Term<'s, Value, Sum<L>>;
    fn fold<'s, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, mu: Rep<'s, Mu<A>>,
        value: Input<'s, Value, Subst<A, Mu<A>>>) -> Term<'s, Value, Mu<A>>;
    fn pack<'s, A: Ty, U: Ty>(&mut self, b: &Scope<'s, Ccbpv>, hidden: Rep<'s, U>, exists: Rep<'s, Exists<A>>,
        value: Input<'s, Value, Subst<A, U>>) -> Term<'s, Value, Exists<A>>;
    fn close<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Input<'s, Comp, Isolated<B>>)
        -> Term<'s, Value, types::cbpv::ClosedThunk<B>>;
    fn inst<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Ccbpv>,
        code: Input<'s, Value, types::cbpv::ClosedThunk<All<B>>>, argument: Rep<'s, U>)
        -> Term<'s, Value, types::cbpv::ClosedThunk<Subst<B, U>>>;
    fn ret<'s, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, value: Input<'s, Value, A>)
        -> Term<'s, Comp, Returner<A>>;
    fn to<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, first: Input<'s, Comp, Returner<A>>,
        rest: Input<'s, Comp, Bind<A, B>>) -> Term<'s, Comp, B>;
    fn open<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, code: Input<'s, Value, types::cbpv::ClosedThunk<B>>)
        -> Term<'s, Comp, B>;
    fn abs<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Input<'s, Comp, Bind<A, B>>)
        -> Term<'s, Comp, Fun<A, B>>;
    fn app<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, function: Input<'s, Comp, Fun<A, B>>,
        argument: Input<'s, Value, A>) -> Term<'s, Comp, B>;
    fn ty_abs<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Input<'s, Comp, TyBind<B>>)
        -> Term<'s, Comp, All<B>>;
    fn ty_app<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Ccbpv>, function: Input<'s, Comp, All<B>>,
        argument: Rep<'s, U>) -> Term<'s, Comp, Subst<B, U>>;
    fn pair<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Ccbpv>, first: Input<'s, Comp, B>,
        second: Input<'s, Comp, C>) -> Term<'s, Comp, With<B, C>>;
    fn fst<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Ccbpv>, pair: Input<'s, Comp, With<B, C>>)
        -> Term<'s, Comp, B>;
    fn snd<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Ccbpv>, pair: Input<'s, Comp, With<B, C>>)
        -> Term<'s, Comp, C>;
    fn prim<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, op: prim::Prim<'s, L, A>,
        operands: Input<'s, Value, Each<L>>) -> Term<'s, Comp, Returner<A>>;
    fn field<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, tuple: Input<'s, Value, Tuple<L>>,
        index: Index<L, A>) -> Term<'s, Comp, Returner<A>>;
    fn unfold<'s, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, value: Input<'s, Value, Mu<A>>)
        -> Term<'s, Comp, Returner<Subst<A, Mu<A>>>>;
    fn case<'s, L: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, sum: Input<'s, Value, Sum<L>>,
        arms: Input<'s, Comp, Arms<L, B>>) -> Term<'s, Comp, B>;
    fn if0<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, test: Input<'s, Value, Int>, zero: Input<'s, Comp, B>,
        other: Input<'s, Comp, B>) -> Term<'s, Comp, B>;
    fn unpack<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, package: Input<'s, Value, Exists<A>>,
        body: Input<'s, Comp, Unpack<A, B>>) -> Term<'s, Comp, B>;
    fn define_rec<'s, L: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, group: Input<'s, Comp, Rec<Def, L, B>>)
        -> Term<'s, Comp, B>;
    fn closure<'s, B: Ty, E: Ty>(&mut self, b: &Scope<'s, Ccbpv>, env: Rep<'s, E>,
        exists: Rep<'s, Exists<Pair<Var<U0>, types::cbpv::ClosedThunk<Fun<Var<U0>, B>>>>>,
        value: Input<'s, Value, Pair<E, types::cbpv::ClosedThunk<Fun<E, Subst<B, E>>>>>)
        -> Term<'s, Def, Exists<Pair<Var<U0>, types::cbpv::ClosedThunk<Fun<Var<U0>, B>>>>>;
    fn code<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Input<'s, Comp, B>)
        -> Term<'s, Global, types::cbpv::ClosedThunk<B>>;
    fn main<'s, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Input<'s, Comp, Returner<A>>)
        -> Term<'s, Main, A>;
    fn hoisted<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>,
        group: Input<'s, Comp, Rec<Global, L, Returner<A>>>) -> Term<'s, Main, A>;
});

implements!(trait [] Rewrite {});

calls!(trait [This] Rewrite {
    fn int<'s>(&mut self, b: &Scope<'s, Ccbpv>, n: i64) -> Term<'s, Value, Int>;
    fn float<'s>(&mut self, b: &Scope<'s, Ccbpv>, x: f64) -> Term<'s, Value, Float>;
    fn string<'s>(&mut self, b: &Scope<'s, Ccbpv>, s: Arc<[u8]>) -> Term<'s, Value, Str>;
    fn tuple<'s, L: Ty>(&mut self, b: &Scope<'s, Ccbpv>, fields: Input<'s, Value, Each<L>>)
        -> Term<'s, Value, Tuple<L>>;
    fn inj<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, sum: Rep<'s, Sum<L>>, index: Index<L, A>,
        payload: Input<'s, Value, A>) -> Term<'s, Value, Sum<L>>;
    fn fold<'s, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, mu: Rep<'s, Mu<A>>,
        value: Input<'s, Value, Subst<A, Mu<A>>>) -> Term<'s, Value, Mu<A>>;
    fn pack<'s, A: Ty, U: Ty>(&mut self, b: &Scope<'s, Ccbpv>, hidden: Rep<'s, U>, exists: Rep<'s, Exists<A>>,
        value: Input<'s, Value, Subst<A, U>>) -> Term<'s, Value, Exists<A>>;
    fn close<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Input<'s, Comp, Isolated<B>>)
        -> Term<'s, Value, types::cbpv::ClosedThunk<B>>;
    fn inst<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Ccbpv>,
        code: Input<'s, Value, types::cbpv::ClosedThunk<All<B>>>, argument: Rep<'s, U>)
        -> Term<'s, Value, types::cbpv::ClosedThunk<Subst<B, U>>>;
    fn ret<'s, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, value: Input<'s, Value, A>)
        -> Term<'s, Comp, Returner<A>>;
    fn to<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, first: Input<'s, Comp, Returner<A>>,
        rest: Input<'s, Comp, Bind<A, B>>) -> Term<'s, Comp, B>;
    fn open<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, code: Input<'s, Value, types::cbpv::ClosedThunk<B>>)
        -> Term<'s, Comp, B>;
    fn abs<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Input<'s, Comp, Bind<A, B>>)
        -> Term<'s, Comp, Fun<A, B>>;
    fn app<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, function: Input<'s, Comp, Fun<A, B>>,
        argument: Input<'s, Value, A>) -> Term<'s, Comp, B>;
    fn ty_abs<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Input<'s, Comp, TyBind<B>>)
        -> Term<'s, Comp, All<B>>;
    fn ty_app<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Ccbpv>, function: Input<'s, Comp, All<B>>,
        argument: Rep<'s, U>) -> Term<'s, Comp, Subst<B, U>>;
    fn pair<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Ccbpv>, first: Input<'s, Comp, B>,
        second: Input<'s, Comp, C>) -> Term<'s, Comp, With<B, C>>;
    fn fst<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Ccbpv>, pair: Input<'s, Comp, With<B, C>>)
        -> Term<'s, Comp, B>;
    fn snd<'s, B: Ty, C: Ty>(&mut self, b: &Scope<'s, Ccbpv>, pair: Input<'s, Comp, With<B, C>>)
        -> Term<'s, Comp, C>;
    fn prim<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, op: prim::Prim<'s, L, A>,
        operands: Input<'s, Value, Each<L>>) -> Term<'s, Comp, Returner<A>>;
    fn field<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, tuple: Input<'s, Value, Tuple<L>>,
        index: Index<L, A>) -> Term<'s, Comp, Returner<A>>;
    fn unfold<'s, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, value: Input<'s, Value, Mu<A>>)
        -> Term<'s, Comp, Returner<Subst<A, Mu<A>>>>;
    fn case<'s, L: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, sum: Input<'s, Value, Sum<L>>,
        arms: Input<'s, Comp, Arms<L, B>>) -> Term<'s, Comp, B>;
    fn if0<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, test: Input<'s, Value, Int>, zero: Input<'s, Comp, B>,
        other: Input<'s, Comp, B>) -> Term<'s, Comp, B>;
    fn unpack<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, package: Input<'s, Value, Exists<A>>,
        body: Input<'s, Comp, Unpack<A, B>>) -> Term<'s, Comp, B>;
    fn define_rec<'s, L: Ty, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, group: Input<'s, Comp, Rec<Def, L, B>>)
        -> Term<'s, Comp, B>;
    fn closure<'s, B: Ty, E: Ty>(&mut self, b: &Scope<'s, Ccbpv>, env: Rep<'s, E>,
        exists: Rep<'s, Exists<Pair<Var<U0>, types::cbpv::ClosedThunk<Fun<Var<U0>, B>>>>>,
        value: Input<'s, Value, Pair<E, types::cbpv::ClosedThunk<Fun<E, Subst<B, E>>>>>)
        -> Term<'s, Def, Exists<Pair<Var<U0>, types::cbpv::ClosedThunk<Fun<Var<U0>, B>>>>>;
    fn code<'s, B: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Input<'s, Comp, B>)
        -> Term<'s, Global, types::cbpv::ClosedThunk<B>>;
    fn main<'s, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>, body: Input<'s, Comp, Returner<A>>)
        -> Term<'s, Main, A>;
    fn hoisted<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Ccbpv>,
        group: Input<'s, Comp, Rec<Global, L, Returner<A>>>) -> Term<'s, Main, A>;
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
    fn close<B: Ty>(self, is: Is<types::cbpv::ClosedThunk<B>, Of>, body: Exp<'s, Comp, Vars, Isolated<B>>)
        -> Self::Out;
    fn inst<B: Ty, U: Ty>(self, is: Is<types::cbpv::ClosedThunk<Subst<B, U>>, Of>,
        code: Exp<'s, Value, Vars, types::cbpv::ClosedThunk<All<B>>>, argument: Rep<'s, U>) -> Self::Out;
});
