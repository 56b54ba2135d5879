//! Closure conversion: figure 4 of *Compiling by Push-Value*.
//!
//! ```text
//! |thunk m| = pack [E] (xs, close (fun (xs : E) -> |m|))      xs : E are the free variables of m
//! |force v| = unpack [t] (env, code) = |v| in open code env
//! ```
//!
//! The figure captures the whole context. Every other rule keeps its shape.

use super::{figure, sequence::*};
use crate::cbpv::{self as from, Cbpv, CompCases, DefCases, MainCases, ValueCases};
use crate::ccbpv::{Build, Ccbpv, Comp, Def, Main, Value};
use crate::types::{cbpv::*, *};
use crate::{prim::Prim, *};
use std::{marker::PhantomData, sync::Arc};

/// Makes each thunk a package of closed code and the values of its free variables.
pub fn closure_convert<T: Ty>(program: &Program<Cbpv, T>) -> Program<Ccbpv, Apply<Closures, T>> {
    Program::new(|b| b.read(program).case(*b, Convert::<Main, T>::new(b)))
}

type C<T> = Apply<Closures, T>;
type Variables = Via<Terms<Value>, Closures>;
/// A source value and a source computation.
type V<'s, T> = Exp<'s, from::Value, Variables, T>;
type M<'s, T> = Exp<'s, from::Comp, Variables, T>;
type Builder<'s> = Scope<'s, Ccbpv>;

fn value<'s, T: Ty>(b: &Builder<'s>, v: V<'s, T>) -> Term<'s, Value, C<T>> {
    v.case(*b, Convert::<Value, T>::new(b))
}
fn comp<'s, T: Ty>(b: &Builder<'s>, m: M<'s, T>) -> Term<'s, Comp, C<T>> {
    m.case(*b, Convert::<Comp, T>::new(b))
}
fn values<'s, L: Ty>(b: &Builder<'s>, vs: V<'s, Each<L>>) -> Term<'s, Value, Each<C<L>>> {
    b.each(vs.items(b).map::<Variables>(Items(*b)).applied())
}
fn binder<'s, A: Ty, B: Ty>(b: &Builder<'s>, body: M<'s, Bind<A, B>>) -> Term<'s, Comp, Bind<C<A>, C<B>>> {
    b.bind(ty(b, body.param(b)), |b, x| comp(b, body.open(b, x)))
}
fn ty<'s, T: Ty, K>(b: &Builder<'s>, ty: Rep<'s, T, K>) -> Rep<'s, C<T>, K> {
    b.apply::<Closures, _, _>(ty)
}

/// A sort that has closures.
trait Packs: Sized {
    fn pack<'s, B: Ty, E: Ty>(
        b: &Builder<'s>,
        env: Rep<'s, E>,
        exists: Rep<'s, Packed<B>>,
        contents: Term<'s, Value, Contents<E, Subst<B, E>>>,
    ) -> Term<'s, Self, Packed<B>>;
}
type Contents<E, B> = Pair<E, ClosedThunk<Fun<E, B>>>;
type Packed<B> = Exists<Contents<Var<U0>, B>>;

impl Packs for Value {
    fn pack<'s, B: Ty, E: Ty>(
        b: &Builder<'s>,
        env: Rep<'s, E>,
        exists: Rep<'s, Packed<B>>,
        contents: Term<'s, Value, Contents<E, Subst<B, E>>>,
    ) -> Term<'s, Value, Packed<B>> {
        b.pack(env, exists, contents)
    }
}
impl Packs for Def {
    fn pack<'s, B: Ty, E: Ty>(
        b: &Builder<'s>,
        env: Rep<'s, E>,
        exists: Rep<'s, Packed<B>>,
        contents: Term<'s, Value, Contents<E, Subst<B, E>>>,
    ) -> Term<'s, Def, Packed<B>> {
        b.closure(env, exists, contents)
    }
}

/// `|thunk m|`, given the type of the thunk.
struct Capture<'s, S, B>(Builder<'s>, Rep<'s, Thunk<B>>, PhantomData<S>);

fn closure<'s, S: Packs, B: Ty>(b: &Builder<'s>, body: M<'s, B>) -> Term<'s, S, C<Thunk<B>>> {
    body.detach(b, Capture(*b, b.fill::<Thunk<Hole>, _, _>(body.ty(b)), PhantomData))
}

impl<'s, S: Packs, B: Ty> WithDetached<'s, from::Comp, Variables, B> for Capture<'s, S, B> {
    type Out = Term<'s, S, C<Thunk<B>>>;

    fn with<E: Ty>(self, captured: Many<'s, Variables, E>, body: M<'s, Isolated<Needs<E, B>>>) -> Self::Out {
        let b = &self.0;
        let env = b.tuple(b.each(captured.applied()));
        let code = b.close(body.isolate(b, |b, body| {
            let row = body.params(b);
            b.abs(b.bind(b.fill::<Tuple<Hole>, _, _>(ty(b, row)), |b, env| {
                let fields = b.items(row).map(Fields(**b, env));
                all::<Comp, Closures, E, _>(b, fields, |b, xs| comp(b, body.open(b, xs)))
            }))
        }));
        // The package's type does not mention the hidden one in the code's result.
        let code = code
            .by::<In<ClosedThunk<Fun<Hole, Hole<1>>>, Refl<C<Tuple<E>>>, Sym<Cancel<C<B>, C<Tuple<E>>>>>>();
        S::pack::<Shift<C<B>>, _>(b, b.type_of(env), ty(b, self.1), b.tuple(b.each(hlist![env, code])))
    }
}

/// `|force v|`
fn force<'s, B: Ty>(b: &Builder<'s>, closure: Term<'s, Value, C<Thunk<B>>>) -> Term<'s, Comp, C<B>> {
    let call = b.unpack_bind(b.type_of(closure), |b, _, contents| {
        then(b, b.field(contents, Index::of(U0::new())), |b, env| {
            then(b, b.field(contents, Index::of(U1::new())), |b, code| {
                b.app(b.open(b.name(code, "code")), b.name(env, "env")).by::<Cancel<C<B>, Free>>()
            })
        })
    });
    b.unpack(closure, call)
}

/// The cases for a term of type `T`, which becomes one of sort `S`.
struct Convert<'s, S, T>(Builder<'s>, PhantomData<(S, T)>);

impl<'s, S, T: Ty> Convert<'s, S, T> {
    fn new(b: &Builder<'s>) -> Self {
        Convert(*b, PhantomData)
    }
    fn conclude<A: Ty>(is: Is<A, T>, term: Term<'s, S, C<A>>) -> Term<'s, S, C<T>> {
        term.cast(is.apply::<Closures>())
    }
}

impl<'s, T: Ty> ValueCases<'s, Variables, T> for Convert<'s, Value, T> {
    type Out = Term<'s, Value, C<T>>;

    fn var(self, x: Self::Out) -> Self::Out {
        x
    }
    figure! { b;
        thunk<B>(body: M<'s, B>) -> Thunk<B> => closure(b, body);

        int(n: i64) -> Int => b.int(n);
        float(x: f64) -> Float => b.float(x);
        string(s: Arc<[u8]>) -> Str => b.string(s);
        tuple<L>(fields: V<'s, Each<L>>) -> Tuple<L> => b.tuple(values(b, fields));
        inj<L, A>(sum: Rep<'s, Sum<L>>, i: Index<L, A>, v: V<'s, A>) -> Sum<L> =>
            b.inj(ty(b, sum), i.apply::<Closures>(), value(b, v));
        fold<A>(mu: Rep<'s, Mu<A>>, v: V<'s, Unfolded<A>>) -> Mu<A> =>
            b.fold(ty(b, mu), value(b, v).by::<Commutes<Closures, A, Mu<A>>>());
        pack<A, U>(hidden: Rep<'s, U>, exists: Rep<'s, Exists<A>>, v: V<'s, Subst<A, U>>) -> Exists<A> =>
            b.pack(ty(b, hidden), ty(b, exists), value(b, v).by::<Commutes<Closures, A, U>>());
    }
}

impl<'s, T: Ty> CompCases<'s, Variables, T> for Convert<'s, Comp, T> {
    type Out = Term<'s, Comp, C<T>>;

    figure! { b;
        force<B>(v: V<'s, Thunk<B>>) -> B => force::<B>(b, value(b, v));

        ret<A>(v: V<'s, A>) -> Returner<A> => b.ret(value(b, v));
        to<A, B>(m: M<'s, Returner<A>>, rest: M<'s, Bind<A, B>>) -> B => b.to(comp(b, m), binder(b, rest));
        abs<A, B>(body: M<'s, Bind<A, B>>) -> Fun<A, B> => b.abs(binder(b, body));
        app<A, B>(m: M<'s, Fun<A, B>>, v: V<'s, A>) -> B => b.app(comp(b, m), value(b, v));
        ty_abs<B>(body: M<'s, TyBind<B>>) -> All<B> =>
            b.ty_abs(b.ty_bind::<_, C<B>>(|b, a| comp(b, body.open(b, a)).by::<Commutes<Closures, B, Free>>()));
        ty_app<B, U>(m: M<'s, All<B>>, u: Rep<'s, U>) -> Subst<B, U> =>
            b.ty_app(comp(b, m), ty(b, u)).by::<Sym<Commutes<Closures, B, U>>>();
        pair<A, B>(m: M<'s, A>, n: M<'s, B>) -> With<A, B> => b.pair(comp(b, m), comp(b, n));
        fst<A, B>(m: M<'s, With<A, B>>) -> A => b.fst(comp(b, m));
        snd<A, B>(m: M<'s, With<A, B>>) -> B => b.snd(comp(b, m));
        prim<L, A>(op: Prim<'s, L, A>, operands: V<'s, Each<L>>) -> Returner<A> =>
            b.prim(op.apply::<Closures, _>(b), values(b, operands));
        field<L, A>(v: V<'s, Tuple<L>>, i: Index<L, A>) -> Returner<A> => b.field(value(b, v), i.apply::<Closures>());
        unfold<A>(v: V<'s, Mu<A>>) -> Returner<Unfolded<A>> =>
            b.unfold(value(b, v)).by::<In<Returner<Hole>, Sym<Commutes<Closures, A, Mu<A>>>>>();
        case<L, B>(v: V<'s, Sum<L>>, arms: M<'s, Arms<L, B>>) -> B => {
            let (v, result) = (value(b, v), ty(b, arms.result(b)));
            b.case(v, b.arms(result, arms.items(b).map::<Via<Binds<Comp, C<B>>, Closures>>(Items(*b)).applied()))
        };
        if0<B>(v: V<'s, Int>, zero: M<'s, B>, other: M<'s, B>) -> B => b.if0(value(b, v), comp(b, zero), comp(b, other));
        unpack<A, B>(v: V<'s, Exists<A>>, body: M<'s, Unpack<A, B>>) -> B =>
            b.unpack(value(b, v), b.unpack_bind(ty(b, body.package(b)), |b, a, x| {
                comp(b, body.open(b, a, x.by::<Sym<Commutes<Closures, A, Free>>>()))
            }));
        define_rec<L, B>(group: M<'s, Rec<from::Def, L, B>>) -> B =>
            b.define_rec(b.rec(ty(b, group.params(b)), |b, fs| {
                let (defs, body) = group.open(b, Many::from_applied(group.params(b), fs));
                (b.each(defs.items(b).map::<Via<Terms<Def>, Closures>>(Items(**b)).applied()), comp(b, body))
            }));
    }
}

impl<'s, T: Ty> DefCases<'s, Variables, T> for Convert<'s, Def, T> {
    type Out = Term<'s, Def, C<T>>;
    figure! { b; delay<B>(body: M<'s, B>) -> Thunk<B> => closure(b, body); }
}

impl<'s, T: Ty> MainCases<'s, Variables, T> for Convert<'s, Main, T> {
    type Out = Term<'s, Main, C<T>>;
    figure! { b; main<A>(body: M<'s, Returner<A>>) -> A => b.main(comp(b, body)); }
}

/// `env.i`, for each `i`.
struct Fields<'s, L>(Builder<'s>, Term<'s, Value, Tuple<L>>);

impl<'s, E: Ty<Apply<Closures> = L>, L: Ty> EachItem<'s, Reps, Steps<Comp, Closures>, E> for Fields<'s, L> {
    fn item<A: Ty>(&mut self, i: Index<E, A>, _: Rep<'s, A>) -> Term<'s, Comp, Returner<C<A>>> {
        self.0.field(self.1, i.apply::<Closures>())
    }
}

/// Converts each value, definition or arm.
struct Items<'s>(Builder<'s>);

impl<'s, L: Ty> EachItem<'s, Exps<from::Value, Variables>, Variables, L> for Items<'s> {
    fn item<A: Ty>(&mut self, _: Index<L, A>, v: V<'s, A>) -> Term<'s, Value, C<A>> {
        value(&self.0, v)
    }
}
impl<'s, L: Ty> EachItem<'s, Exps<from::Def, Variables>, Via<Terms<Def>, Closures>, L> for Items<'s> {
    fn item<A: Ty>(&mut self, _: Index<L, A>, def: Exp<'s, from::Def, Variables, A>) -> Term<'s, Def, C<A>> {
        def.case(self.0, Convert::<Def, A>::new(&self.0))
    }
}
impl<'s, L: Ty, B: Ty<Apply<Closures> = R>, R: Ty>
    EachItem<'s, Branches<from::Comp, Variables, B>, Via<Binds<Comp, R>, Closures>, L> for Items<'s>
{
    fn item<A: Ty>(&mut self, _: Index<L, A>, arm: M<'s, Bind<A, B>>) -> Term<'s, Comp, Bind<C<A>, R>> {
        binder(&self.0, arm)
    }
}
