//! Written by generate.py.

use crate::names::*;
use ferrotal::sf::{self as this, After, Before, Build, Carried, Cases, Expr, Function, FunctionCases, Inspect,
    Rewrite, Sf, Translate};

implements!(trait ['s, Vars: Handle, Of: Ty] Cases<'s, Vars, Of> {
    type Out;
    fn var(self, x: Vars::At<'s, Of>) -> Self::Out;
    fn int(self, is: Is<Int, Of>, n: i64) -> Self::Out;
    fn float(self, is: Is<Float, Of>, x: f64) -> Self::Out;
    fn string(self, is: Is<Str, Of>, s: Arc<[u8]>) -> Self::Out;
    fn prim<L: Ty, R: Ty>(self, is: Is<R, Of>, op: prim::Prim<'s, L, R>,
        operands: Exp<'s, Expr, Vars, Each<L>>) -> Self::Out;
    fn lambda<A: Ty>(self, is: Is<A, Of>, function: Exp<'s, Function, Vars, A>) -> Self::Out;
    fn app<A: Ty, B: Ty>(self, is: Is<B, Of>, function: Exp<'s, Expr, Vars, Fun<A, B>>,
        argument: Exp<'s, Expr, Vars, A>) -> Self::Out;
    fn ty_app<B: Ty, U: Ty>(self, is: Is<Subst<B, U>, Of>, function: Exp<'s, Expr, Vars, All<B>>,
        argument: Rep<'s, U>) -> Self::Out;
    fn define<A: Ty, B: Ty>(self, is: Is<B, Of>, value: Exp<'s, Expr, Vars, A>,
        body: Exp<'s, Expr, Vars, Bind<A, B>>) -> Self::Out;
    fn sequence<A: Ty>(self, is: Is<A, Of>, first: Exp<'s, Expr, Vars, Unit>, rest: Exp<'s, Expr, Vars, A>)
        -> Self::Out;
    fn define_rec<L: Ty, R: Ty>(self, is: Is<R, Of>, group: Exp<'s, Expr, Vars, Rec<Function, L, R>>)
        -> Self::Out;
    fn tuple<L: Ty>(self, is: Is<Tuple<L>, Of>, fields: Exp<'s, Expr, Vars, Each<L>>) -> Self::Out;
    fn field<L: Ty, A: Ty>(self, is: Is<A, Of>, tuple: Exp<'s, Expr, Vars, Tuple<L>>, index: Index<L, A>)
        -> Self::Out;
    fn inj<L: Ty, A: Ty>(self, is: Is<Sum<L>, Of>, sum: Rep<'s, Sum<L>>, index: Index<L, A>,
        payload: Exp<'s, Expr, Vars, A>) -> Self::Out;
    fn case<L: Ty, R: Ty>(self, is: Is<R, Of>, sum: Exp<'s, Expr, Vars, Sum<L>>,
        arms: Exp<'s, Expr, Vars, Arms<L, R>>) -> Self::Out;
    fn if0<A: Ty>(self, is: Is<A, Of>, test: Exp<'s, Expr, Vars, Int>, zero: Exp<'s, Expr, Vars, A>,
        other: Exp<'s, Expr, Vars, A>) -> Self::Out;
    fn fold<B: Ty>(self, is: Is<Mu<B>, Of>, mu: Rep<'s, Mu<B>>, value: Exp<'s, Expr, Vars, Subst<B, Mu<B>>>)
        -> Self::Out;
    fn unfold<B: Ty>(self, is: Is<Subst<B, Mu<B>>, Of>, value: Exp<'s, Expr, Vars, Mu<B>>) -> Self::Out;
    fn pack<B: Ty, U: Ty>(self, is: Is<Exists<B>, Of>, hidden: Rep<'s, U>, exists: Rep<'s, Exists<B>>,
        value: Exp<'s, Expr, Vars, Subst<B, U>>) -> Self::Out;
    fn unpack<B: Ty, R: Ty>(self, is: Is<R, Of>, package: Exp<'s, Expr, Vars, Exists<B>>,
        body: Exp<'s, Expr, Vars, Unpack<B, R>>) -> Self::Out;
});

implements!(trait ['s, Vars: Handle, Of: Ty] FunctionCases<'s, Vars, Of> {
    type Out;
    fn abs<A: Ty, B: Ty>(self, is: Is<Fun<A, B>, Of>, body: Exp<'s, Expr, Vars, Bind<A, B>>) -> Self::Out;
    fn ty_abs<B: Ty>(self, is: Is<All<B>, Of>, body: Exp<'s, Expr, Vars, TyBind<B>>) -> Self::Out;
});

implements!(trait [] Inspect {
    fn binder(&mut self) -> u32;
    fn occurrence(&mut self, mark: u32);
    fn int<'s>(&mut self, b: &Scope<'s, Sf>, n: i64);
    fn float<'s>(&mut self, b: &Scope<'s, Sf>, x: f64);
    fn string<'s>(&mut self, b: &Scope<'s, Sf>, s: Arc<[u8]>);
    fn prim<'s, L: Ty, R: Ty>(&mut self, b: &Scope<'s, Sf>, op: prim::Prim<'s, L, R>,
        operands: Seen<'s, Expr, Each<L>>);
    fn lambda<'s, A: Ty>(&mut self, b: &Scope<'s, Sf>, function: Seen<'s, Function, A>);
    fn app<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Sf>, function: Seen<'s, Expr, Fun<A, B>>,
        argument: Seen<'s, Expr, A>);
    fn ty_app<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Sf>, function: Seen<'s, Expr, All<B>>,
        argument: Rep<'s, U>);
    fn define<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Sf>, value: Seen<'s, Expr, A>,
        body: Seen<'s, Expr, Bind<A, B>>);
    fn sequence<'s, A: Ty>(&mut self, b: &Scope<'s, Sf>, first: Seen<'s, Expr, Unit>,
        rest: Seen<'s, Expr, A>);
    fn define_rec<'s, L: Ty, R: Ty>(&mut self, b: &Scope<'s, Sf>, group: Seen<'s, Expr, Rec<Function, L, R>>);
    fn tuple<'s, L: Ty>(&mut self, b: &Scope<'s, Sf>, fields: Seen<'s, Expr, Each<L>>);
    fn field<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Sf>, tuple: Seen<'s, Expr, Tuple<L>>,
        index: Index<L, A>);
    fn inj<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Sf>, sum: Rep<'s, Sum<L>>, index: Index<L, A>,
        payload: Seen<'s, Expr, A>);
    fn case<'s, L: Ty, R: Ty>(&mut self, b: &Scope<'s, Sf>, sum: Seen<'s, Expr, Sum<L>>,
        arms: Seen<'s, Expr, Arms<L, R>>);
    fn if0<'s, A: Ty>(&mut self, b: &Scope<'s, Sf>, test: Seen<'s, Expr, Int>, zero: Seen<'s, Expr, A>,
        other: Seen<'s, Expr, A>);
    fn fold<'s, B: Ty>(&mut self, b: &Scope<'s, Sf>, mu: Rep<'s, Mu<B>>,
        value: Seen<'s, Expr, Subst<B, Mu<B>>>);
    fn unfold<'s, B: Ty>(&mut self, b: &Scope<'s, Sf>, value: Seen<'s, Expr, Mu<B>>);
    fn pack<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Sf>, hidden: Rep<'s, U>, exists: Rep<'s, Exists<B>>,
        value: Seen<'s, Expr, Subst<B, U>>);
    fn unpack<'s, B: Ty, R: Ty>(&mut self, b: &Scope<'s, Sf>, package: Seen<'s, Expr, Exists<B>>,
        body: Seen<'s, Expr, Unpack<B, R>>);
    fn abs<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Sf>, body: Seen<'s, Expr, Bind<A, B>>);
    fn ty_abs<'s, B: Ty>(&mut self, b: &Scope<'s, Sf>, body: Seen<'s, Expr, TyBind<B>>);
});

implements!(trait [] Inspect {});

calls!(trait [This] Inspect {
    fn binder(&mut self) -> u32;
    fn occurrence(&mut self, mark: u32);
    fn int<'s>(&mut self, b: &Scope<'s, Sf>, n: i64);
    fn float<'s>(&mut self, b: &Scope<'s, Sf>, x: f64);
    fn string<'s>(&mut self, b: &Scope<'s, Sf>, s: Arc<[u8]>);
    fn prim<'s, L: Ty, R: Ty>(&mut self, b: &Scope<'s, Sf>, op: prim::Prim<'s, L, R>,
        operands: Seen<'s, Expr, Each<L>>);
    fn lambda<'s, A: Ty>(&mut self, b: &Scope<'s, Sf>, function: Seen<'s, Function, A>);
    fn app<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Sf>, function: Seen<'s, Expr, Fun<A, B>>,
        argument: Seen<'s, Expr, A>);
    fn ty_app<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Sf>, function: Seen<'s, Expr, All<B>>,
        argument: Rep<'s, U>);
    fn define<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Sf>, value: Seen<'s, Expr, A>,
        body: Seen<'s, Expr, Bind<A, B>>);
    fn sequence<'s, A: Ty>(&mut self, b: &Scope<'s, Sf>, first: Seen<'s, Expr, Unit>,
        rest: Seen<'s, Expr, A>);
    fn define_rec<'s, L: Ty, R: Ty>(&mut self, b: &Scope<'s, Sf>, group: Seen<'s, Expr, Rec<Function, L, R>>);
    fn tuple<'s, L: Ty>(&mut self, b: &Scope<'s, Sf>, fields: Seen<'s, Expr, Each<L>>);
    fn field<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Sf>, tuple: Seen<'s, Expr, Tuple<L>>,
        index: Index<L, A>);
    fn inj<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Sf>, sum: Rep<'s, Sum<L>>, index: Index<L, A>,
        payload: Seen<'s, Expr, A>);
    fn case<'s, L: Ty, R: Ty>(&mut self, b: &Scope<'s, Sf>, sum: Seen<'s, Expr, Sum<L>>,
        arms: Seen<'s, Expr, Arms<L, R>>);
    fn if0<'s, A: Ty>(&mut self, b: &Scope<'s, Sf>, test: Seen<'s, Expr, Int>, zero: Seen<'s, Expr, A>,
        other: Seen<'s, Expr, A>);
    fn fold<'s, B: Ty>(&mut self, b: &Scope<'s, Sf>, mu: Rep<'s, Mu<B>>,
        value: Seen<'s, Expr, Subst<B, Mu<B>>>);
    fn unfold<'s, B: Ty>(&mut self, b: &Scope<'s, Sf>, value: Seen<'s, Expr, Mu<B>>);
    fn pack<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Sf>, hidden: Rep<'s, U>, exists: Rep<'s, Exists<B>>,
        value: Seen<'s, Expr, Subst<B, U>>);
    fn unpack<'s, B: Ty, R: Ty>(&mut self, b: &Scope<'s, Sf>, package: Seen<'s, Expr, Exists<B>>,
        body: Seen<'s, Expr, Unpack<B, R>>);
    fn abs<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Sf>, body: Seen<'s, Expr, Bind<A, B>>);
    fn ty_abs<'s, B: Ty>(&mut self, b: &Scope<'s, Sf>, body: Seen<'s, Expr, TyBind<B>>);
});

implements!(trait [] Rewrite {
    fn int<'s>(&mut self, b: &Scope<'s, Sf>, n: i64) -> Term<'s, Expr, Int>;
    fn float<'s>(&mut self, b: &Scope<'s, Sf>, x: f64) -> Term<'s, Expr, Float>;
    fn string<'s>(&mut self, b: &Scope<'s, Sf>, s: Arc<[u8]>) -> Term<'s, Expr, Str>;
    fn prim<'s, L: Ty, R: Ty>(&mut self, b: &Scope<'s, Sf>, op: prim::Prim<'s, L, R>,
        operands: Input<'s, Expr, Each<L>>) -> Term<'s, Expr, R>;
    fn lambda<'s, A: Ty>(&mut self, b: &Scope<'s, Sf>, function: Input<'s, Function, A>) -> Term<'s, Expr, A>;
    fn app<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Sf>, function: Input<'s, Expr, Fun<A, B>>,
        argument: Input<'s, Expr, A>) -> Term<'s, Expr, B>;
    fn ty_app<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Sf>, function: Input<'s, Expr, All<B>>,
        argument: Rep<'s, U>) -> Term<'s, Expr, Subst<B, U>>;
    fn define<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Sf>, value: Input<'s, Expr, A>,
        body: Input<'s, Expr, Bind<A, B>>) -> Term<'s, Expr, B>;
    fn sequence<'s, A: Ty>(&mut self, b: &Scope<'s, Sf>, first: Input<'s, Expr, Unit>,
        rest: Input<'s, Expr, A>) -> Term<'s, Expr, A>;
    fn define_rec<'s, L: Ty, R: Ty>(&mut self, b: &Scope<'s, Sf>, group: Input<'s, Expr, Rec<Function, L, R>>)
        -> Term<'s, Expr, R>;
    fn tuple<'s, L: Ty>(&mut self, b: &Scope<'s, Sf>, fields: Input<'s, Expr, Each<L>>)
        -> Term<'s, Expr, Tuple<L>>;
    fn field<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Sf>, tuple: Input<'s, Expr, Tuple<L>>,
        index: Index<L, A>) -> Term<'s, Expr, A>;
    fn inj<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Sf>, sum: Rep<'s, Sum<L>>, index: Index<L, A>,
        payload: Input<'s, Expr, A>) -> Term<'s, Expr, Sum<L>>;
    fn case<'s, L: Ty, R: Ty>(&mut self, b: &Scope<'s, Sf>, sum: Input<'s, Expr, Sum<L>>,
        arms: Input<'s, Expr, Arms<L, R>>) -> Term<'s, Expr, R>;
    fn if0<'s, A: Ty>(&mut self, b: &Scope<'s, Sf>, test: Input<'s, Expr, Int>, zero: Input<'s, Expr, A>,
        other: Input<'s, Expr, A>) -> Term<'s, Expr, A>;
    fn fold<'s, B: Ty>(&mut self, b: &Scope<'s, Sf>, mu: Rep<'s, Mu<B>>,
        value: Input<'s, Expr, Subst<B, Mu<B>>>) -> Term<'s, Expr, Mu<B>>;
    fn unfold<'s, B: Ty>(&mut self, b: &Scope<'s, Sf>, value: Input<'s, Expr, Mu<B>>)
        -> Term<'s, Expr, Subst<B, Mu<B>>>;
    fn pack<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Sf>, hidden: Rep<'s, U>, exists: Rep<'s, Exists<B>>,
        value: Input<'s, Expr, Subst<B, U>>) -> Term<'s, Expr, Exists<B>>;
    fn unpack<'s, B: Ty, R: Ty>(&mut self, b: &Scope<'s, Sf>, package: Input<'s, Expr, Exists<B>>,
        body: Input<'s, Expr, Unpack<B, R>>) -> Term<'s, Expr, R>;
    fn abs<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Sf>, body: Input<'s, Expr, Bind<A, B>>)
        -> Term<'s, Function, Fun<A, B>>;
    fn ty_abs<'s, B: Ty>(&mut self, b: &Scope<'s, Sf>, body: Input<'s, Expr, TyBind<B>>)
        -> Term<'s, Function, All<B>>;
});

implements!(trait [] Rewrite {});

calls!(trait [This] Rewrite {
    fn int<'s>(&mut self, b: &Scope<'s, Sf>, n: i64) -> Term<'s, Expr, Int>;
    fn float<'s>(&mut self, b: &Scope<'s, Sf>, x: f64) -> Term<'s, Expr, Float>;
    fn string<'s>(&mut self, b: &Scope<'s, Sf>, s: Arc<[u8]>) -> Term<'s, Expr, Str>;
    fn prim<'s, L: Ty, R: Ty>(&mut self, b: &Scope<'s, Sf>, op: prim::Prim<'s, L, R>,
        operands: Input<'s, Expr, Each<L>>) -> Term<'s, Expr, R>;
    fn lambda<'s, A: Ty>(&mut self, b: &Scope<'s, Sf>, function: Input<'s, Function, A>) -> Term<'s, Expr, A>;
    fn app<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Sf>, function: Input<'s, Expr, Fun<A, B>>,
        argument: Input<'s, Expr, A>) -> Term<'s, Expr, B>;
    fn ty_app<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Sf>, function: Input<'s, Expr, All<B>>,
        argument: Rep<'s, U>) -> Term<'s, Expr, Subst<B, U>>;
    fn define<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Sf>, value: Input<'s, Expr, A>,
        body: Input<'s, Expr, Bind<A, B>>) -> Term<'s, Expr, B>;
    fn sequence<'s, A: Ty>(&mut self, b: &Scope<'s, Sf>, first: Input<'s, Expr, Unit>,
        rest: Input<'s, Expr, A>) -> Term<'s, Expr, A>;
    fn define_rec<'s, L: Ty, R: Ty>(&mut self, b: &Scope<'s, Sf>, group: Input<'s, Expr, Rec<Function, L, R>>)
        -> Term<'s, Expr, R>;
    fn tuple<'s, L: Ty>(&mut self, b: &Scope<'s, Sf>, fields: Input<'s, Expr, Each<L>>)
        -> Term<'s, Expr, Tuple<L>>;
    fn field<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Sf>, tuple: Input<'s, Expr, Tuple<L>>,
        index: Index<L, A>) -> Term<'s, Expr, A>;
    fn inj<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Sf>, sum: Rep<'s, Sum<L>>, index: Index<L, A>,
        payload: Input<'s, Expr, A>) -> Term<'s, Expr, Sum<L>>;
    fn case<'s, L: Ty, R: Ty>(&mut self, b: &Scope<'s, Sf>, sum: Input<'s, Expr, Sum<L>>,
        arms: Input<'s, Expr, Arms<L, R>>) -> Term<'s, Expr, R>;
    fn if0<'s, A: Ty>(&mut self, b: &Scope<'s, Sf>, test: Input<'s, Expr, Int>, zero: Input<'s, Expr, A>,
        other: Input<'s, Expr, A>) -> Term<'s, Expr, A>;
    fn fold<'s, B: Ty>(&mut self, b: &Scope<'s, Sf>, mu: Rep<'s, Mu<B>>,
        value: Input<'s, Expr, Subst<B, Mu<B>>>) -> Term<'s, Expr, Mu<B>>;
    fn unfold<'s, B: Ty>(&mut self, b: &Scope<'s, Sf>, value: Input<'s, Expr, Mu<B>>)
        -> Term<'s, Expr, Subst<B, Mu<B>>>;
    fn pack<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Sf>, hidden: Rep<'s, U>, exists: Rep<'s, Exists<B>>,
        value: Input<'s, Expr, Subst<B, U>>) -> Term<'s, Expr, Exists<B>>;
    fn unpack<'s, B: Ty, R: Ty>(&mut self, b: &Scope<'s, Sf>, package: Input<'s, Expr, Exists<B>>,
        body: Input<'s, Expr, Unpack<B, R>>) -> Term<'s, Expr, R>;
    fn abs<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Sf>, body: Input<'s, Expr, Bind<A, B>>)
        -> Term<'s, Function, Fun<A, B>>;
    fn ty_abs<'s, B: Ty>(&mut self, b: &Scope<'s, Sf>, body: Input<'s, Expr, TyBind<B>>)
        -> Term<'s, Function, All<B>>;
});
