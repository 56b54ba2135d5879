//! Written by generate.py.

use crate::names::*;
use ferrotal::sf::{self as this, After, Before, Build, Carried, Cases, Expr, Function, FunctionCases, Inspect,
    Rewrite, Sf, Translate};

calls!(trait ['s, This] Build<'s> {
    fn int(&self, n: i64) -> Term<'s, Expr, Int>;
    fn float(&self, x: f64) -> Term<'s, Expr, Float>;
    fn string(&self, s: Arc<[u8]>) -> Term<'s, Expr, Str>;
    fn prim<L: Ty, R: Ty>(&self, op: prim::Prim<'s, L, R>, operands: Term<'s, Expr, Each<L>>)
        -> Term<'s, Expr, R>;
    fn lambda<A: Ty>(&self, function: Term<'s, Function, A>) -> Term<'s, Expr, A>;
    fn app<A: Ty, B: Ty>(&self, function: Term<'s, Expr, Fun<A, B>>, argument: Term<'s, Expr, A>)
        -> Term<'s, Expr, B>;
    fn ty_app<B: Ty, U: Ty>(&self, function: Term<'s, Expr, All<B>>, argument: Rep<'s, U>)
        -> Term<'s, Expr, Subst<B, U>>;
    fn define<A: Ty, B: Ty>(&self, value: Term<'s, Expr, A>, body: Term<'s, Expr, Bind<A, B>>)
        -> Term<'s, Expr, B>;
    fn sequence<A: Ty>(&self, first: Term<'s, Expr, Unit>, rest: Term<'s, Expr, A>) -> Term<'s, Expr, A>;
    fn define_rec<L: Ty, R: Ty>(&self, group: Term<'s, Expr, Rec<Function, L, R>>) -> Term<'s, Expr, R>;
    fn tuple<L: Ty>(&self, fields: Term<'s, Expr, Each<L>>) -> Term<'s, Expr, Tuple<L>>;
    fn field<L: Ty, A: Ty>(&self, tuple: Term<'s, Expr, Tuple<L>>, index: Index<L, A>) -> Term<'s, Expr, A>;
    fn inj<L: Ty, A: Ty>(&self, sum: Rep<'s, Sum<L>>, index: Index<L, A>, payload: Term<'s, Expr, A>)
        -> Term<'s, Expr, Sum<L>>;
    fn case<L: Ty, R: Ty>(&self, sum: Term<'s, Expr, Sum<L>>, arms: Term<'s, Expr, Arms<L, R>>)
        -> Term<'s, Expr, R>;
    fn if0<A: Ty>(&self, test: Term<'s, Expr, Int>, zero: Term<'s, Expr, A>, other: Term<'s, Expr, A>)
        -> Term<'s, Expr, A>;
    fn fold<B: Ty>(&self, mu: Rep<'s, Mu<B>>, value: Term<'s, Expr, Subst<B, Mu<B>>>)
        -> Term<'s, Expr, Mu<B>>;
    fn unfold<B: Ty>(&self, value: Term<'s, Expr, Mu<B>>) -> Term<'s, Expr, Subst<B, Mu<B>>>;
    fn pack<B: Ty, U: Ty>(&self, hidden: Rep<'s, U>, exists: Rep<'s, Exists<B>>,
        value: Term<'s, Expr, Subst<B, U>>) -> Term<'s, Expr, Exists<B>>;
    fn unpack<B: Ty, R: Ty>(&self, package: Term<'s, Expr, Exists<B>>, body: Term<'s, Expr, Unpack<B, R>>)
        -> Term<'s, Expr, R>;
    fn abs<A: Ty, B: Ty>(&self, body: Term<'s, Expr, Bind<A, B>>) -> Term<'s, Function, Fun<A, B>>;
    fn ty_abs<B: Ty>(&self, body: Term<'s, Expr, TyBind<B>>) -> Term<'s, Function, All<B>>;
});

calls!(trait [This] Translate {
    fn abs<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Sf>, c: Carried<'s, This>,
        body: Before<'s, This, Bind<A, B>>) -> After<'s, This, Fun<A, B>, Function>;
    fn app<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Sf>, c: Carried<'s, This>,
        function: Before<'s, This, Fun<A, B>>, argument: Before<'s, This, A>) -> After<'s, This, B>;
    fn ty_abs<'s, B: Ty>(&mut self, b: &Scope<'s, Sf>, c: Carried<'s, This>,
        body: Before<'s, This, TyBind<B>>) -> After<'s, This, All<B>, Function>;
    fn ty_app<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Sf>, c: Carried<'s, This>,
        function: Before<'s, This, All<B>>, argument: Rep<'s, U>) -> After<'s, This, Subst<B, U>>;
    fn prim<'s, L: Ty, R: Ty>(&mut self, b: &Scope<'s, Sf>, c: Carried<'s, This>, op: prim::Prim<'s, L, R>,
        operands: Before<'s, This, Each<L>>) -> After<'s, This, R>;
    fn define<'s, A: Ty, B: Ty>(&mut self, b: &Scope<'s, Sf>, c: Carried<'s, This>,
        value: Before<'s, This, A>, body: Before<'s, This, Bind<A, B>>) -> After<'s, This, B>;
    fn sequence<'s, A: Ty>(&mut self, b: &Scope<'s, Sf>, c: Carried<'s, This>, first: Before<'s, This, Unit>,
        rest: Before<'s, This, A>) -> After<'s, This, A>;
    fn define_rec<'s, L: Ty, R: Ty>(&mut self, b: &Scope<'s, Sf>, c: Carried<'s, This>,
        group: Before<'s, This, Rec<Function, L, R>>) -> After<'s, This, R>;
    fn tuple<'s, L: Ty>(&mut self, b: &Scope<'s, Sf>, c: Carried<'s, This>, fields: Before<'s, This, Each<L>>)
        -> After<'s, This, Tuple<L>>;
    fn field<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Sf>, c: Carried<'s, This>,
        tuple: Before<'s, This, Tuple<L>>, index: Index<L, A>) -> After<'s, This, A>;
    fn inj<'s, L: Ty, A: Ty>(&mut self, b: &Scope<'s, Sf>, c: Carried<'s, This>, sum: Rep<'s, Sum<L>>,
        index: Index<L, A>, payload: Before<'s, This, A>) -> After<'s, This, Sum<L>>;
    fn case<'s, L: Ty, R: Ty>(&mut self, b: &Scope<'s, Sf>, c: Carried<'s, This>,
        sum: Before<'s, This, Sum<L>>, arms: Before<'s, This, Arms<L, R>>) -> After<'s, This, R>;
    fn if0<'s, A: Ty>(&mut self, b: &Scope<'s, Sf>, c: Carried<'s, This>, test: Before<'s, This, Int>,
        zero: Before<'s, This, A>, other: Before<'s, This, A>) -> After<'s, This, A>;
    fn fold<'s, B: Ty>(&mut self, b: &Scope<'s, Sf>, c: Carried<'s, This>, mu: Rep<'s, Mu<B>>,
        value: Before<'s, This, Unfolded<B>>) -> After<'s, This, Mu<B>>;
    fn unfold<'s, B: Ty>(&mut self, b: &Scope<'s, Sf>, c: Carried<'s, This>, value: Before<'s, This, Mu<B>>)
        -> After<'s, This, Unfolded<B>>;
    fn pack<'s, B: Ty, U: Ty>(&mut self, b: &Scope<'s, Sf>, c: Carried<'s, This>, hidden: Rep<'s, U>,
        exists: Rep<'s, Exists<B>>, value: Before<'s, This, Subst<B, U>>) -> After<'s, This, Exists<B>>;
    fn unpack<'s, B: Ty, R: Ty>(&mut self, b: &Scope<'s, Sf>, c: Carried<'s, This>,
        package: Before<'s, This, Exists<B>>, body: Before<'s, This, Unpack<B, R>>) -> After<'s, This, R>;
});
