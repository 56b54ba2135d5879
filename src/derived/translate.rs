//! The cases that every pass from System F to itself has alike, if it changes types by a family, and
//! perhaps wraps each result in a monad.

use super::monad::{Monad, Unwrapped};
use super::{Lemmas, view::Any};
use crate::kernel::*;
use crate::sf::{Build, Expr, ExprView, Function, Sf};
use crate::types::*;

/// A source term of type `T`, whose variables stand for terms of their images under the family `F`.
pub type Original<'s, F, T, S = Expr> = Exp<'s, S, Via<Terms<Expr>, F>, T>;
/// What a pass that follows the family `F` makes of a term of type `T`.
pub type Image<'s, F, T, S = Expr> = Term<'s, S, Apply<F, T>>;

/// What [`Exp::descend_data`] and [`Exp::descend_monadic`] give. A family may change `Fun` and `All`, so
/// their rules are left to the pass.
pub enum Step<'s, 'x, F: Family, T: Ty, N = (), R = Apply<F, T>> {
    /// The term is of any other rule, and this is its translation.
    Done(Term<'s, Expr, R>),
    /// As [`ExprView::App`].
    App(Is<B<'x, N>, T>, Original<'s, F, Fun<A<'x, N>, B<'x, N>>>, Original<'s, F, A<'x, N>>),
    /// As [`ExprView::TyApp`].
    TyApp(Is<Subst<B<'x, N>, U<'x, N>>, T>, Original<'s, F, All<B<'x, N>>>, Rep<'s, U<'x, N>>),
}
type A<'x, N> = Hidden<'x, 'A', N>;
type B<'x, N> = Hidden<'x, 'B', N>;
type U<'x, N> = Hidden<'x, 'U', N>;
type E<'s, T> = Term<'s, Expr, T>;
type Wrapped<'s, F, W, T> = E<'s, <W as TypeFn>::Of<Apply<F, T>>>;

impl<'s, F: KeepsData, T: Ty> Exp<'s, Expr, Via<Terms<Expr>, F>, T> {
    /// Unless this term is an application, rebuilds it at the images of its types, with `expr` and
    /// `function` run on the terms inside it. It uses the family's lemma where that is needed.
    pub fn descend_data<'x, N>(
        self,
        b: &Scope<'s, Sf>,
        name: Name<'s, 'x, N>,
        expr: impl for<'i, 'y> Fn(&Under<'i, 's, Sf>, Original<'i, F, Any<'y>>) -> Image<'i, F, Any<'y>>,
        function: impl for<'i, 'y> Fn(
            &Under<'i, 's, Sf>,
            Original<'i, F, Any<'y>, Function>,
        ) -> Image<'i, F, Any<'y>, Function>,
    ) -> Step<'s, 'x, F, T, N> {
        Passes::<F, Unwrapped> { expr: &expr, function: &function }.step(b, self, name)
    }
    /// As [`descend_data`](Self::descend_data), where each expression becomes a computation of the monad
    /// `W`. Its operands run from left to right. What variables stand for and what `function` gives are
    /// values, and are not wrapped.
    pub fn descend_monadic<'x, W: Monad, N>(
        self,
        b: &Scope<'s, Sf>,
        name: Name<'s, 'x, N>,
        expr: impl for<'i, 'y> Fn(
            &Under<'i, 's, Sf>,
            Original<'i, F, Any<'y>>,
        ) -> Term<'i, Expr, W::Of<Apply<F, Any<'y>>>>,
        function: impl for<'i, 'y> Fn(
            &Under<'i, 's, Sf>,
            Original<'i, F, Any<'y>, Function>,
        ) -> Image<'i, F, Any<'y>, Function>,
    ) -> Step<'s, 'x, F, T, N, W::Of<Apply<F, T>>> {
        Passes::<F, W> { expr: &expr, function: &function }.step(b, self, name)
    }
}

struct Passes<'a, 's, F: Family, W: Monad> {
    expr: &'a dyn for<'i, 'x> Fn(&Under<'i, 's, Sf>, Original<'i, F, Any<'x>>) -> Wrapped<'i, F, W, Any<'x>>,
    function: &'a dyn for<'i, 'x> Fn(
        &Under<'i, 's, Sf>,
        Original<'i, F, Any<'x>, Function>,
    ) -> Image<'i, F, Any<'x>, Function>,
}

impl<'s, F: KeepsData, W: Monad> Passes<'_, 's, F, W> {
    fn step<'x, T: Ty, N>(
        &self,
        b: &Scope<'s, Sf>,
        whole: Original<'s, F, T>,
        name: Name<'s, 'x, N>,
    ) -> Step<'s, 'x, F, T, N, W::Of<Apply<F, T>>> {
        use ExprView::*;
        let ty = F::ty(b, whole.ty(b));
        Step::Done(match whole.view(name) {
            App(is, f, x) => return Step::App(is, f, x),
            TyApp(is, f, u) => return Step::TyApp(is, f, u),
            Var(x) => W::ret(b, x),
            Int(is, n) => W::ret(b, b.int(n).cast(F::of(is))),
            Float(is, x) => W::ret(b, b.float(x).cast(F::of(is))),
            String(is, s) => W::ret(b, b.string(s).cast(F::of(is))),
            Lambda(_, f) => W::ret(b, b.lambda(self.function(b, f))),
            Prim(is, op, es) => {
                self.all(b, es, ty, |b, xs| W::prim(b, op.apply::<F, _>(b), xs).cast(F::of(is).apply::<W>()))
            }
            Define(_, e, body) => W::define(b, self.expr(b, e), ty, |b, x| self.expr(b, body.open(b, x))),
            Sequence(_, first, rest) => W::sequence(b, self.expr(b, first), ty, self.expr(b, rest)),
            DefineRec(_, group) => b.define_rec(b.rec(F::ty(b, group.params(b)), |b, fs| {
                let (defs, body) = group.open(b, Many::from_applied(group.params(b), fs));
                let defs = defs.items(b).each::<Via<Terms<Function>, F>>(|_, f| self.function(b, f));
                (b.each(defs.applied()), self.expr(b, body))
            })),
            Tuple(is, es) => self.all(b, es, ty, |b, xs| W::ret(b, b.tuple(b.each(xs)).cast(F::of(is)))),
            Field(_, e, i) => self.then(b, e, ty, |b, x| W::ret(b, b.field(x, i.apply::<F>()))),
            Inj(is, sum, i, e) => {
                self.then(b, e, ty, |b, x| W::ret(b, b.inj(F::ty(b, sum), i.apply::<F>(), x).cast(F::of(is))))
            }
            Case(_, e, arms) => self.then(b, e, ty, |b, x| {
                let arms = arms.items(b).each::<Via<Binds<Expr, W::Of<Apply<F, T>>>, F>>(|_, arm| {
                    b.bind(F::ty(b, arm.param(b)), |b, x| self.expr(b, arm.open(b, x)))
                });
                b.case(x, b.arms(W::ty(b, ty), arms.applied()))
            }),
            If0(_, e, zero, other) => {
                self.then(b, e, ty, |b, n| b.if0(n, self.expr(b, zero), self.expr(b, other)))
            }
            Fold(is, mu, e) => self.then(b, e, ty, |b, x| {
                W::ret(b, b.fold(F::ty(b, mu), x.cast(F::commutes(mu, mu))).cast(F::of(is)))
            }),
            Unfold(is, e) => self
                .then(b, e, ty, |b, x| W::ret(b, b.unfold(x).cast(F::commutes(e, e).sym()).cast(F::of(is)))),
            Pack(is, u, exists, e) => self.then(b, e, ty, |b, x| {
                let x = x.cast(F::commutes(exists, u));
                W::ret(b, b.pack(F::ty(b, u), F::ty(b, exists), x).cast(F::of(is)))
            }),
            Unpack(_, e, body) => self.then(b, e, ty, |b, package| {
                let body = b.unpack_bind(b.type_of(package), |b, a, x| {
                    self.expr(b, body.open(b, a, x.cast(F::commutes(body, a).sym())))
                });
                b.unpack(package, body)
            }),
        })
    }

    fn expr<'i, T: Ty>(&self, b: &Scope<'i, Sf>, e: Original<'i, F, T>) -> Wrapped<'i, F, W, T>
    where
        's: 'i,
    {
        Is::hide(|is| (self.expr)(&b.inside(), e.cast(is)).cast(F::of(is.sym()).apply::<W>()))
    }
    fn function<'i, T: Ty>(
        &self,
        b: &Scope<'i, Sf>,
        f: Original<'i, F, T, Function>,
    ) -> Image<'i, F, T, Function>
    where
        's: 'i,
    {
        Is::hide(|is| (self.function)(&b.inside(), f.cast(is)).cast(F::of(is.sym())))
    }
    /// Runs one operand.
    fn then<'i, X: Ty, R: Ty>(
        &self,
        b: &Scope<'i, Sf>,
        e: Original<'i, F, X>,
        result: Rep<'i, R>,
        rest: impl for<'j> FnOnce(&Under<'j, 'i, Sf>, Image<'j, F, X>) -> E<'j, W::Of<R>>,
    ) -> E<'i, W::Of<R>>
    where
        's: 'i,
    {
        W::bind::<Apply<F, X>, R>(b, self.expr(b, e), result, rest)
    }
    /// Runs a list of operands.
    fn all<L: Ty, R: Ty>(
        &self,
        b: &Scope<'s, Sf>,
        es: Original<'s, F, Each<L>>,
        result: Rep<'s, R>,
        rest: impl for<'i> FnOnce(&Under<'i, 's, Sf>, Many<'i, Terms<Expr>, Apply<F, L>>) -> E<'i, W::Of<R>>,
    ) -> E<'s, W::Of<R>> {
        es.items(b).bind_each::<Via<Terms<Expr>, F>, Expr, W::Of<R>>(
            b,
            |b, e, others| self.then(b, e, result, others),
            |b, xs| rest(b, xs.applied()),
        )
    }
}
