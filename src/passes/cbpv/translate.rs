//! From System F into call-by-push-value: section 2.2 of *Compiling by Push-Value*, with
//! polymorphism and recursion.
//!
//! ```text
//! |x|            = recall x                      |fun x -> e| = return thunk (fun x -> |e|)
//! |let x = d in e| = let x <- hold d in |e|      |e d|        = let f <- |e| in let x <- hold d in force f x
//! |(e, d)|       = let x <- hold e in let y <- hold d in return (x, y)
//! ```
//!
//! A term of type `A` becomes a computation that returns the image of `A`. By value, `hold e` is
//! `|e|` and `recall x` is `return x`, which gives the paper's figure. A [`Strategy`] supplies them.

use super::sequence::*;
use crate::cbpv::{Build, Comp, Def, Value};
use crate::prim::Translated;
use crate::sf::{Expr, ExprView, Function, FunctionView};
use crate::{types::*, view::Any, view::Shows, *};

/// What a variable, a field or a payload of source type `A` holds.
pub(super) type Held<F, A> = <ItemOf<F> as TypeFn>::Of<A>;
pub(super) type E<'s, F, T, Sort = Expr> = Exp<'s, Sort, Via<Terms<Value>, ItemOf<F>>, T>;

/// An order of evaluation, named by its family. Its lemmas take handles, to show their types.
pub(super) trait Strategy:
    Family<
        Int = Hole,
        Float = Hole,
        All = Thunk<All<Returner<Hole>>>,
        Tuple = Tuple<Hole>,
        Sum = Sum<Hole>,
        Mu = Mu<Hole>,
    > + Sized
{
    /// A function takes what is held of its argument.
    fn fun<A: Ty, B: Ty>(_: impl Shows<It = Fun<A, B>>) -> OnFun<Self, A, B>;
    /// A package has what is held of its contents.
    fn exists<B: Ty>(_: Rep<Exists<B>>) -> Is<Apply<Self, Exists<B>>, Exists<Held<Self, B>>>;
    /// What is held commutes with substitution.
    fn packed<B: Ty, U: Ty>(_: Rep<Exists<B>>, _: Rep<U>) -> OnSubst<Self, B, U>;

    /// Does what has to be done with a term before a name can stand for it.
    fn hold<'s, A: Ty>(b: &Here<'s>, e: E<'s, Self, A>) -> M<'s, Held<Self, A>>;
    /// Does the rest, where the name is used.
    fn recall<'s, A: Ty>(b: &Here<'s>, x: V<'s, Held<Self, A>>) -> M<'s, Apply<Self, A>>;
    /// As `recall`, for what a computation returns.
    fn recall_from<'s, A: Ty>(b: &Here<'s>, m: M<'s, Held<Self, A>>) -> M<'s, Apply<Self, A>>;
    /// What the name of a recursive function holds.
    fn define<'s, A: Ty>(b: &Here<'s>, f: E<'s, Self, A, Function>) -> Term<'s, Def, Held<Self, A>>;
    /// Runs a primitive that gives a Boolean, whose summands are items like any others.
    fn test<'s>(b: &Here<'s>, test: M<'s, Bool>) -> M<'s, Apply<Self, Bool>>;
}
pub(super) type OnFun<F, A, B> = Is<Apply<F, Fun<A, B>>, Thunk<Fun<Held<F, A>, Returner<Apply<F, B>>>>>;
pub(super) type OnSubst<F, B, U> = Is<Held<F, Subst<B, U>>, Subst<Held<F, B>, Apply<F, U>>>;

/// `|e|`
pub(super) fn translate<'s, F: Strategy, T: Ty>(b: &Here<'s>, e: E<'s, F, T>) -> M<'s, Apply<F, T>> {
    Is::hide(|is| expr::<F>(b, e.cast(is)).cast(returning(F::of(is.sym()))))
}

fn expr<'s, 'x, F: Strategy>(b: &Here<'s>, e: E<'s, F, Any<'x>>) -> M<'s, Apply<F, Any<'x>>> {
    use ExprView as Sf;
    e.matching(b, |view| match view {
        Sf::Var(x) => F::recall::<Any>(b, x),
        Sf::Int(is, n) => b.ret(b.int(n).cast(F::of(is))),
        Sf::Float(is, x) => b.ret(b.float(x).cast(F::of(is))),
        Sf::String(is, s) => b.ret(b.string(s).cast(F::of(is))),
        Sf::Prim(is, op, es) => {
            let operands = es.items(b).each::<Steps<F>>(|_, e| translate(b, e));
            all(b, operands, |b, xs| primitive(b, op, xs)).cast(returning(F::of(is)))
        }

        Sf::Lambda(_, f) => b.ret(function(b, f)),
        Sf::App(is, f, e) => then(b, translate(b, f), |b, g| {
            then(b, F::hold(b, e), |b, x| b.app(b.force(g.cast(F::fun(f))), x).cast(returning(F::of(is))))
        }),
        Sf::TyApp(is, f, u) => then(b, translate(b, f), |b, g| {
            b.ty_app(b.force(g), F::ty(b, u)).cast(returning(F::commutes(f, u).sym().then(F::of(is))))
        }),

        Sf::Define(_, e, body) => b.to(F::hold(b, e), binder(b, body)),
        Sf::Sequence(_, first, rest) => then(b, translate(b, first), |b, _| expr(b, rest)),
        Sf::DefineRec(_, group) => b.define_rec(b.rec(F::ty(b, group.params(b)), |b, fs| {
            let (defs, body) = group.open(b, Many::from_wrapped(group.params(b), fs));
            let defs = defs.items(b).each::<Via<Terms<Def>, ItemOf<F>>>(|_, f| F::define(b, f));
            (b.each(defs.wrapped()), expr(b, body))
        })),

        Sf::Tuple(is, es) => {
            let fields = es.items(b).each::<Steps<ItemOf<F>>>(|_, e| F::hold(b, e));
            all(b, fields, |b, xs| b.ret(b.tuple(b.each(xs.wrapped())).cast(F::of(is))))
        }
        Sf::Field(_, e, i) => then(b, translate(b, e), |b, x| field::<F, _, _>(b, x, i)),
        Sf::Inj(is, sum, i, e) => {
            then(b, F::hold(b, e), |b, x| b.ret(b.inj(F::ty(b, sum), i.apply::<F>(), x).cast(F::of(is))))
        }
        Sf::Case(_, e, arms) => then(b, translate(b, e), |b, x| {
            let result = b.fill::<Returner<Hole>, _, _>(F::ty(b, arms.result(b)));
            let arms = arms.items(b).each::<Via<Binds<Comp, _>, ItemOf<F>>>(|_, arm| binder(b, arm));
            b.case(x, b.arms(result, arms.wrapped()))
        }),
        Sf::If0(_, e, zero, other) => {
            then(b, translate(b, e), |b, n| b.if0(n, expr(b, zero), expr(b, other)))
        }

        // Whatever runs a `fold` goes on to run its contents, so by name too they need no thunk.
        Sf::Fold(is, mu, e) => then(b, translate(b, e), |b, x| {
            b.ret(b.fold(F::ty(b, mu), x.cast(F::commutes(mu, mu))).cast(F::of(is)))
        }),
        Sf::Unfold(is, e) => then(b, translate(b, e), |b, x| {
            b.unfold(x).cast(returning(F::commutes(e, e).sym().then(F::of(is))))
        }),
        Sf::Pack(is, u, exists, e) => then(b, F::hold(b, e), |b, x| {
            let ty = F::ty(b, exists).cast(F::exists(exists));
            let package = b.pack(F::ty(b, u), ty, x.cast(F::packed(exists, u)));
            b.ret(package.cast(F::exists(exists).sym().then(F::of(is))))
        }),
        Sf::Unpack(_, e, body) => then(b, translate(b, e), |b, package| {
            let exists = body.package(b);
            let package = package.cast(F::exists(exists));
            let body = b.unpack_bind(b.type_of(package), |b, a, x| {
                expr(b, body.open(b, a, x.cast(F::packed(exists, a).sym())))
            });
            b.unpack(package, body)
        }),
    })
}

/// The thunk that a function or a type abstraction becomes.
pub(super) fn function<'s, F: Strategy, S: Suspends, T: Ty>(
    b: &Here<'s>,
    f: E<'s, F, T, Function>,
) -> Term<'s, S, Apply<F, T>> {
    f.matching(b, |view| match view {
        FunctionView::Abs(is, body) => {
            S::suspend(b, b.abs(binder(b, body))).cast(F::fun(f.cast(is.sym())).sym().then(F::of(is)))
        }
        FunctionView::TyAbs(is, body) => S::suspend(b, b.ty_abs(ty_binder(b, body))).cast(F::of(is)),
    })
}

fn binder<'s, F: Strategy, A: Ty, B: Ty>(
    b: &Here<'s>,
    body: E<'s, F, Bind<A, B>>,
) -> Term<'s, Comp, Bind<Held<F, A>, Returner<Apply<F, B>>>> {
    b.bind(held::<F, A>(b, body.param(b)), |b, x| translate(b, body.open(b, x)))
}

fn ty_binder<'s, F: Strategy, B: Ty>(
    b: &Here<'s>,
    body: E<'s, F, TyBind<B>>,
) -> Term<'s, Comp, TyBind<Returner<Apply<F, B>>>> {
    b.ty_bind(|b, a| translate(b, body.open(b, a)).cast(returning(F::commutes(body, a))))
}

pub(super) fn held<'s, F: Family, A: Ty>(b: &Here<'s>, ty: Rep<'s, A>) -> Rep<'s, Held<F, A>> {
    b.fill::<F::Item, _, _>(F::ty(b, ty))
}

/// `recall x.i`
pub(super) fn field<'s, F: Strategy, L: Ty, A: Ty>(
    b: &Here<'s>,
    x: V<'s, Tuple<Apply<F, L>>>,
    i: Index<L, A>,
) -> M<'s, Apply<F, A>> {
    F::recall_from::<A>(b, b.field(x, i.apply::<F>()))
}

fn primitive<'s, F: Strategy, L: Ty, R: Ty>(
    b: &Here<'s>,
    op: prim::Prim<'s, L, R>,
    operands: Many<'s, Via<Terms<Value>, F>, L>,
) -> M<'s, Apply<F, R>> {
    fresh(b, |(n, ..)| match op.translate(n, operands) {
        Translated::Kept(op, xs) => b.prim(op, b.each(xs)),
        Translated::Unit(is, op, xs) => b.prim(op, b.each(xs)).cast(returning(F::of(is))),
        Translated::Bool(is, op, xs) => F::test(b, b.prim(op, b.each(xs))).cast(returning(F::of(is))),
    })
}

/// A sort that has thunks.
pub(super) trait Suspends: Sized {
    fn suspend<'s, B: Ty>(b: &Here<'s>, body: Term<'s, Comp, B>) -> Term<'s, Self, Thunk<B>>;
}
impl Suspends for Value {
    fn suspend<'s, B: Ty>(b: &Here<'s>, body: Term<'s, Comp, B>) -> V<'s, Thunk<B>> {
        b.thunk(body)
    }
}
impl Suspends for Def {
    fn suspend<'s, B: Ty>(b: &Here<'s>, body: Term<'s, Comp, B>) -> Term<'s, Def, Thunk<B>> {
        b.delay(body)
    }
}
