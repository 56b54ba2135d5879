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

use super::{figure, sequence::*};
use crate::cbpv::{Build, Cbpv, Comp, Def, Value};
use crate::prim::{Prim, PrimCases};
use crate::sf::{Cases, Expr, Function, FunctionCases};
use crate::{types::*, *};
use std::{marker::PhantomData, sync::Arc};

/// What a variable, a field or a payload of source type `A` holds.
pub(super) type Held<F, A> = <ItemOf<F> as TypeFn>::Of<A>;
type Variables<F> = Via<Terms<Value>, ItemOf<F>>;
pub(super) type E<'s, F, T, Sort = Expr> = Exp<'s, Sort, Variables<F>, T>;
pub(super) type V<'s, A> = Term<'s, Value, A>;
/// A computation that returns an `A`.
pub(super) type M<'s, A> = Term<'s, Comp, Returner<A>>;
pub(super) type Builder<'s> = Scope<'s, Cbpv>;

/// An order of evaluation, named by its family.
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
    /// The body of the image of `Exists<B>`.
    type Packed<B: Ty>: Ty;
    /// A function takes what is held of its argument.
    fn fun<A: Ty, B: Ty>() -> Is<Apply<Self, Fun<A, B>>, Thunk<Fun<Held<Self, A>, Returner<Apply<Self, B>>>>>;
    fn exists<B: Ty>() -> Is<Apply<Self, Exists<B>>, Exists<Self::Packed<B>>>;
    /// A package has what is held of its contents.
    fn packed<B: Ty, U: Ty>() -> Is<Held<Self, Subst<B, U>>, Subst<Self::Packed<B>, Apply<Self, U>>>;
    fn held<'s, A: Ty>(b: &Builder<'s>, ty: Rep<'s, A>) -> Rep<'s, Held<Self, A>>;

    /// Does what has to be done with a term before a name can stand for it.
    fn hold<'s, A: Ty>(b: &Builder<'s>, e: E<'s, Self, A>) -> M<'s, Held<Self, A>>;
    /// Does the rest, where the name is used.
    fn recall<'s, A: Ty>(b: &Builder<'s>, x: V<'s, Held<Self, A>>) -> M<'s, Apply<Self, A>>;
    /// As `recall`, for what a computation returns.
    fn recall_from<'s, A: Ty>(b: &Builder<'s>, m: M<'s, Held<Self, A>>) -> M<'s, Apply<Self, A>>;
    /// What the name of a recursive function holds.
    fn define<'s, A: Ty>(b: &Builder<'s>, f: E<'s, Self, A, Function>) -> Term<'s, Def, Held<Self, A>>;
    /// Runs a primitive that gives a Boolean, whose summands are items like any others.
    fn test<'s>(b: &Builder<'s>, test: M<'s, Bool>) -> M<'s, Apply<Self, Bool>>;
}

/// `|e|`
pub(super) fn translate<'s, F: Strategy, T: Ty>(b: &Builder<'s>, e: E<'s, F, T>) -> M<'s, Apply<F, T>> {
    e.case(*b, Translate::<F, T>(*b, PhantomData))
}

fn binder<'s, F: Strategy, A: Ty, B: Ty>(
    b: &Builder<'s>,
    body: E<'s, F, Bind<A, B>>,
) -> Term<'s, Comp, Bind<Held<F, A>, Returner<Apply<F, B>>>> {
    b.bind(F::held(b, body.param(b)), |b, x| translate(b, body.open(b, x)))
}

struct Translate<'s, F, T>(Builder<'s>, PhantomData<(F, T)>);

impl<'s, F: Strategy, T: Ty> Translate<'s, F, T> {
    fn conclude<A: Ty>(is: Is<A, T>, m: M<'s, Apply<F, A>>) -> M<'s, Apply<F, T>> {
        m.cast(is.apply::<F>().within::<Returner<Hole>>())
    }
}

impl<'s, F: Strategy, T: Ty> Cases<'s, Variables<F>, T> for Translate<'s, F, T> {
    type Out = M<'s, Apply<F, T>>;

    fn var(self, x: V<'s, Held<F, T>>) -> Self::Out {
        F::recall::<T>(&self.0, x)
    }
    figure! { b;
        int(n: i64) -> Int => b.ret(b.int(n));
        float(x: f64) -> Float => b.ret(b.float(x));
        string(s: Arc<[u8]>) -> Str => b.ret(b.string(s));
        prim<L, R>(op: Prim<'s, L, R>, operands: E<'s, F, Each<L>>) -> R =>
            all::<Comp, F, L, _>(b, operands.items(b).map(Items(*b)), |b, xs| op.apply_any(b, xs, Items(**b)));

        lambda<A>(f: E<'s, F, A, Function>) -> A => b.ret(function(b, f));
        app<A, B>(f: E<'s, F, Fun<A, B>>, x: E<'s, F, A>) -> B =>
            then(b, translate(b, f), |b, f| {
                then(b, F::hold(b, x), |b, x| b.app(b.force(f.cast(F::fun::<A, B>())), x))
            });
        ty_app<B, U>(f: E<'s, F, All<B>>, u: Rep<'s, U>) -> Subst<B, U> =>
            then(b, translate(b, f), |b, f| b.ty_app(b.force(f), b.apply::<F, _, _>(u)))
                .by::<In<Returner<Hole>, Sym<Commutes<F, B, U>>>>();

        define<A, B>(e: E<'s, F, A>, body: E<'s, F, Bind<A, B>>) -> B => b.to(F::hold(b, e), binder(b, body));
        sequence<A>(first: E<'s, F, Unit>, rest: E<'s, F, A>) -> A =>
            then(b, translate(b, first), |b, _| translate(b, rest));
        define_rec<L, R>(group: E<'s, F, Rec<Function, L, R>>) -> R =>
            b.define_rec(b.rec(b.apply::<F, _, _>(group.params(b)), |b, fs| {
                let (defs, body) = group.open(b, Many::from_wrapped(group.params(b), fs));
                let defs = defs.items(b).map::<Via<Terms<Def>, ItemOf<F>>>(Items(**b));
                (b.each(defs.wrapped()), translate(b, body))
            }));

        tuple<L>(fields: E<'s, F, Each<L>>) -> Tuple<L> =>
            all::<Comp, ItemOf<F>, L, _>(b, fields.items(b).map(Fields(*b)), |b, xs| {
                b.ret(b.tuple(b.each(xs.wrapped())))
            });
        field<L, A>(tuple: E<'s, F, Tuple<L>>, i: Index<L, A>) -> A =>
            then(b, translate(b, tuple), |b, x| F::recall_from::<A>(b, b.field(x, i.apply::<F>())));
        inj<L, A>(sum: Rep<'s, Sum<L>>, i: Index<L, A>, e: E<'s, F, A>) -> Sum<L> =>
            then(b, F::hold(b, e), |b, x| b.ret(b.inj(b.apply::<F, _, _>(sum), i.apply::<F>(), x)));
        case<L, R>(sum: E<'s, F, Sum<L>>, arms: E<'s, F, Arms<L, R>>) -> R =>
            then(b, translate(b, sum), |b, x| {
                let result = b.fill::<Returner<Hole>, _, _>(b.apply::<F, _, _>(arms.result(b)));
                let arms = arms.items(b).map::<Via<Binds<Comp, Returner<Apply<F, R>>>, ItemOf<F>>>(Items(**b));
                b.case(x, b.arms(result, arms.wrapped()))
            });
        if0<A>(test: E<'s, F, Int>, zero: E<'s, F, A>, other: E<'s, F, A>) -> A =>
            then(b, translate(b, test), |b, n| b.if0(n, translate(b, zero), translate(b, other)));

        // Whatever runs a `fold` goes on to run its contents, so by name too they need no thunk.
        fold<B>(mu: Rep<'s, Mu<B>>, e: E<'s, F, Unfolded<B>>) -> Mu<B> =>
            then(b, translate(b, e), |b, x| b.ret(b.fold(b.apply::<F, _, _>(mu), x.by::<Commutes<F, B, Mu<B>>>())));
        unfold<B>(e: E<'s, F, Mu<B>>) -> Unfolded<B> =>
            then(b, translate(b, e), |b, x| b.unfold(x)).by::<In<Returner<Hole>, Sym<Commutes<F, B, Mu<B>>>>>();
        pack<B, U>(hidden: Rep<'s, U>, exists: Rep<'s, Exists<B>>, e: E<'s, F, Subst<B, U>>) -> Exists<B> =>
            then(b, F::hold(b, e), |b, x| {
                let (hidden, exists) = (b.apply::<F, _, _>(hidden), b.apply::<F, _, _>(exists));
                let package = b.pack(hidden, exists.cast(F::exists::<B>()), x.cast(F::packed::<B, U>()));
                b.ret(package.cast(F::exists::<B>().sym()))
            });
        unpack<B, R>(package: E<'s, F, Exists<B>>, body: E<'s, F, Unpack<B, R>>) -> R =>
            then(b, translate(b, package), |b, package| {
                let package = package.cast(F::exists::<B>());
                b.unpack(package, b.unpack_bind(b.type_of(package), |b, a, x| {
                    translate(b, body.open(b, a, x.cast(F::packed::<B, Free>().sym())))
                }))
            });
    }
}

/// A sort that has thunks.
pub(super) trait Suspends: Sized {
    fn suspend<'s, B: Ty>(b: &Builder<'s>, body: Term<'s, Comp, B>) -> Term<'s, Self, Thunk<B>>;
}
impl Suspends for Value {
    fn suspend<'s, B: Ty>(b: &Builder<'s>, body: Term<'s, Comp, B>) -> V<'s, Thunk<B>> {
        b.thunk(body)
    }
}
impl Suspends for Def {
    fn suspend<'s, B: Ty>(b: &Builder<'s>, body: Term<'s, Comp, B>) -> Term<'s, Def, Thunk<B>> {
        b.delay(body)
    }
}

/// The thunk that a function or a type abstraction becomes.
pub(super) fn function<'s, F: Strategy, S: Suspends, T: Ty>(
    b: &Builder<'s>,
    f: E<'s, F, T, Function>,
) -> Term<'s, S, Apply<F, T>> {
    f.case(*b, Abstraction::<F, S, T>(*b, PhantomData))
}

struct Abstraction<'s, F, S, T>(Builder<'s>, PhantomData<(F, S, T)>);

impl<'s, F: Strategy, S, T: Ty> Abstraction<'s, F, S, T> {
    fn conclude<A: Ty>(is: Is<A, T>, thunk: Term<'s, S, Apply<F, A>>) -> Term<'s, S, Apply<F, T>> {
        thunk.cast(is.apply::<F>())
    }
}

impl<'s, F: Strategy, S: Suspends, T: Ty> FunctionCases<'s, Variables<F>, T> for Abstraction<'s, F, S, T> {
    type Out = Term<'s, S, Apply<F, T>>;

    figure! { b;
        abs<A, B>(body: E<'s, F, Bind<A, B>>) -> Fun<A, B> =>
            S::suspend(b, b.abs(binder(b, body))).cast(F::fun::<A, B>().sym());
        ty_abs<B>(body: E<'s, F, TyBind<B>>) -> All<B> =>
            S::suspend(b, b.ty_abs(b.ty_bind::<_, Returner<Apply<F, B>>>(|b, a| {
                translate(b, body.open(b, a)).by::<In<Returner<Hole>, Commutes<F, B, Free>>>()
            })));
    }
}

/// Holds each field of a tuple.
struct Fields<'s>(Builder<'s>);

impl<'s, F: Strategy, L: Ty> EachItem<'s, Exps<Expr, Variables<F>>, Steps<Comp, ItemOf<F>>, L>
    for Fields<'s>
{
    fn item<A: Ty>(&mut self, _: Index<L, A>, e: E<'s, F, A>) -> M<'s, Held<F, A>> {
        F::hold(&self.0, e)
    }
}

/// Translates each operand, definition or arm, and applies a primitive.
struct Items<'s>(Builder<'s>);

impl<'s, F: Strategy, L: Ty> EachItem<'s, Exps<Expr, Variables<F>>, Steps<Comp, F>, L> for Items<'s> {
    fn item<A: Ty>(&mut self, _: Index<L, A>, e: E<'s, F, A>) -> M<'s, Apply<F, A>> {
        translate(&self.0, e)
    }
}
impl<'s, F: Strategy, L: Ty> EachItem<'s, Exps<Function, Variables<F>>, Via<Terms<Def>, ItemOf<F>>, L>
    for Items<'s>
{
    fn item<A: Ty>(&mut self, _: Index<L, A>, f: E<'s, F, A, Function>) -> Term<'s, Def, Held<F, A>> {
        F::define(&self.0, f)
    }
}
impl<'s, F: Strategy, L: Ty, R: Ty<Apply<F> = FR>, FR: Ty>
    EachItem<'s, Branches<Expr, Variables<F>, R>, Via<Binds<Comp, Returner<FR>>, ItemOf<F>>, L>
    for Items<'s>
{
    fn item<A: Ty>(
        &mut self,
        _: Index<L, A>,
        arm: E<'s, F, Bind<A, R>>,
    ) -> Term<'s, Comp, Bind<Held<F, A>, Returner<FR>>> {
        binder(&self.0, arm)
    }
}

impl<'s, F: Strategy, R: Ty> PrimCases<'s, Terms<Value>, F, R> for Items<'s> {
    type Out = M<'s, Apply<F, R>>;

    fn kept<L: Ty>(self, op: Prim<'s, L, Apply<F, R>>, xs: Many<'s, Terms<Value>, L>) -> Self::Out {
        self.0.prim(op, self.0.each(xs))
    }
    fn unit<L: Ty>(self, is: Is<Unit, R>, op: Prim<'s, L, Unit>, xs: Many<'s, Terms<Value>, L>) -> Self::Out {
        Translate::<F, R>::conclude(is, self.0.prim(op, self.0.each(xs)))
    }
    fn bool<L: Ty>(self, is: Is<Bool, R>, op: Prim<'s, L, Bool>, xs: Many<'s, Terms<Value>, L>) -> Self::Out {
        Translate::<F, R>::conclude(is, F::test(&self.0, self.0.prim(op, self.0.each(xs))))
    }
}
