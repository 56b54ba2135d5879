//! The cases that every pass from System F to itself has alike, if it changes types by a family.

use super::{Lemmas, view::Any};
use crate::kernel::*;
use crate::sf::{Build, Expr, ExprView, Function, Sf};
use crate::types::*;

/// A source term of type `T`, whose variables stand for terms of their images under the family `F`.
pub type Original<'s, F, T, S = Expr> = Exp<'s, S, Via<Terms<Expr>, F>, T>;
/// What a pass that follows the family `F` makes of a term of type `T`.
pub type Image<'s, F, T, S = Expr> = Term<'s, S, Apply<F, T>>;

/// What [`Exp::descend_data`] gives. A family may change `Fun` and `All`, so their rules are left to the pass.
pub enum Step<'s, 'x, F: Family, T: Ty, N = ()> {
    /// The term is of any other rule, and this is its translation.
    Done(Image<'s, F, T>),
    /// As [`ExprView::App`].
    App(Is<B<'x, N>, T>, Original<'s, F, Fun<A<'x, N>, B<'x, N>>>, Original<'s, F, A<'x, N>>),
    /// As [`ExprView::TyApp`].
    TyApp(Is<Subst<B<'x, N>, U<'x, N>>, T>, Original<'s, F, All<B<'x, N>>>, Rep<'s, U<'x, N>>),
}
type A<'x, N> = Hidden<'x, 'A', N>;
type B<'x, N> = Hidden<'x, 'B', N>;
type U<'x, N> = Hidden<'x, 'U', N>;

type Pass<'a, 's, F, S> =
    &'a dyn for<'i, 'x> Fn(&Under<'i, 's, Sf>, Original<'i, F, Any<'x>, S>) -> Image<'i, F, Any<'x>, S>;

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
        step(b, self.view(name), &expr, &function)
    }
}

fn step<'s, 'x, F: KeepsData, T: Ty, N>(
    b: &Scope<'s, Sf>,
    view: ExprView<'s, 'x, Via<Terms<Expr>, F>, T, N>,
    expr: Pass<'_, 's, F, Expr>,
    function: Pass<'_, 's, F, Function>,
) -> Step<'s, 'x, F, T, N> {
    use ExprView::*;
    Step::Done(match view {
        App(is, f, x) => return Step::App(is, f, x),
        TyApp(is, f, u) => return Step::TyApp(is, f, u),
        Var(x) => x,
        Int(is, n) => b.int(n).cast(F::of(is)),
        Float(is, x) => b.float(x).cast(F::of(is)),
        String(is, s) => b.string(s).cast(F::of(is)),
        Prim(is, op, es) => b.prim(op.apply::<F, _>(b), each(b, es, expr)).cast(F::of(is)),
        Lambda(_, f) => b.lambda(one(b, f, function)),
        Define(_, e, body) => b.define(one(b, e, expr), bind(b, body, expr)),
        Sequence(_, first, rest) => b.sequence(one(b, first, expr), one(b, rest, expr)),
        DefineRec(_, group) => b.define_rec(b.rec(F::ty(b, group.params(b)), |b, fs| {
            let (functions, body) = group.open(b, Many::from_applied(group.params(b), fs));
            (each(b, functions, function), one(b, body, expr))
        })),
        Tuple(is, es) => b.tuple(each(b, es, expr)).cast(F::of(is)),
        Field(_, e, i) => b.field(one(b, e, expr), i.apply::<F>()),
        Inj(is, sum, i, e) => b.inj(F::ty(b, sum), i.apply::<F>(), one(b, e, expr)).cast(F::of(is)),
        Case(_, e, arms) => {
            let (e, result) = (one(b, e, expr), F::ty(b, arms.result(b)));
            let arms = arms.items(b).each::<Via<Binds<Expr, Apply<F, T>>, F>>(|_, arm| bind(b, arm, expr));
            b.case(e, b.arms(result, arms.applied()))
        }
        If0(_, n, zero, other) => b.if0(one(b, n, expr), one(b, zero, expr), one(b, other, expr)),
        Fold(is, mu, e) => b.fold(F::ty(b, mu), one(b, e, expr).cast(F::commutes(mu, mu))).cast(F::of(is)),
        Unfold(is, e) => b.unfold(one(b, e, expr)).cast(F::commutes(e, e).sym()).cast(F::of(is)),
        Pack(is, u, exists, e) => {
            let e = one(b, e, expr).cast(F::commutes(exists, u));
            b.pack(F::ty(b, u), F::ty(b, exists), e).cast(F::of(is))
        }
        Unpack(_, e, body) => {
            let e = one(b, e, expr);
            let body = b.unpack_bind(b.type_of(e), |b, a, x| {
                one(b, body.open(b, a, x.cast(F::commutes(body, a).sym())), expr)
            });
            b.unpack(e, body)
        }
    })
}

fn one<'i, 's: 'i, F: KeepsData, S, T: Ty>(
    b: &Scope<'i, Sf>,
    e: Original<'i, F, T, S>,
    pass: Pass<'_, 's, F, S>,
) -> Image<'i, F, T, S> {
    Is::hide(|is| pass(&b.inside(), e.cast(is)).cast(F::of(is.sym())))
}

fn each<'i, 's: 'i, F: KeepsData, S, L: Ty>(
    b: &Scope<'i, Sf>,
    es: Original<'i, F, Each<L>, S>,
    pass: Pass<'_, 's, F, S>,
) -> Term<'i, S, Each<Apply<F, L>>> {
    b.each(es.items(b).each::<Via<Terms<S>, F>>(|_, e| one(b, e, pass)).applied())
}

fn bind<'s, F: KeepsData, X: Ty, R: Ty>(
    b: &Scope<'s, Sf>,
    body: Original<'s, F, Bind<X, R>>,
    pass: Pass<'_, 's, F, Expr>,
) -> Term<'s, Expr, Bind<Apply<F, X>, Apply<F, R>>> {
    b.bind(F::ty(b, body.param(b)), |b, x| one(b, body.open(b, x), pass))
}
