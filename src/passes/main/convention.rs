//! The two ways in which a function takes its continuation: as a value, or on the stack.
//!
//! System F has no control operator, so a continuation is used once, newest first. On the stack it
//! is a `Ret` label, the rest of a block after a call is pushed, and a join point is a label. None
//! of them is a value, so closure conversion allocates for none.

use super::{cps::*, dest::*};
use crate::block::*;
use crate::sf::{
    Function,
    FunctionView::{Abs, TyAbs},
};
use crate::{types::*, *};

/// How functions take their continuations, in frames of this type and under the family `K`.
pub(super) trait Convention<K: KeepsData>: Reify {
    /// Names the continuation before a `let rec`, so that its functions can become labels.
    const JOINS_FIRST: bool;
    fn function<'s, T: Ty>(b: &mut Site<'s, Cps>, f: E<'s, K, T, Function>) -> Lambda<'s, Apply<K, T>>;
    fn app<'s, A: Ty, B: Ty, T: Ty, D: Dest<'s, Self, Apply<K, T>>>(
        is: Is<B, T>,
        f: E<'s, K, Fun<A, B>>,
        x: E<'s, K, A>,
        b: &mut Here<'s, Self>,
        to: D,
    ) -> D::Out;
    fn ty_app<'s, B: Ty, U: Ty, T: Ty, D: Dest<'s, Self, T>>(
        is: Is<Subst<Apply<K, B>, U>, T>,
        f: E<'s, K, All<B>>,
        u: Rep<'s, U>,
        b: &mut Here<'s, Self>,
        to: D,
    ) -> D::Out;
}

impl Convention<K> for Heap {
    const JOINS_FIRST: bool = false;

    fn function<'s, T: Ty>(b: &mut Site<'s, Cps>, f: E<'s, K, T, Function>) -> Lambda<'s, Ktype<T>> {
        let (here, ty) = (&b.scope(), K::ty(b, f.ty(b)));
        f.matching(here, |view| match view {
            Abs(is, body) => b
                .heap_lambda(here.first(ty.cast(K::of(is.sym()))), |b, params| {
                    let (x, params) = params.value(b);
                    let k = b.name(params.value(b).0, "k");
                    tail(body.open(b, x), b, Kont::Value(k))
                })
                .cast(K::of(is)),
            TyAbs(is, body) => b
                .heap_lambda(here.first(ty.cast(K::of(is.sym()))), |b, params| {
                    params.ty(b, |b, a, params| {
                        let k = Kont::Value(b.name(params.value(b).0, "k"));
                        tail(body.open(b, a), b, k.cast(K::commutes(body, a).sym()))
                    })
                })
                .cast(K::of(is)),
        })
    }
    fn app<'s, A: Ty, B: Ty, T: Ty, D: Dest<'s, Self, Ktype<T>>>(
        is: Is<B, T>,
        f: E<'s, K, Fun<A, B>>,
        x: E<'s, K, A>,
        b: &mut Here<'s, Self>,
        to: D,
    ) -> D::Out {
        let (f, x) = (value(f, b), value(x, b));
        pass_on(K::of(is), f, Args::none().value(x), b.second(b.first(f.ty(b))), b, to)
    }
    fn ty_app<'s, B: Ty, U: Ty, T: Ty, D: Dest<'s, Self, T>>(
        is: Is<Subst<Ktype<B>, U>, T>,
        f: E<'s, K, All<B>>,
        u: Rep<'s, U>,
        b: &mut Here<'s, Self>,
        to: D,
    ) -> D::Out {
        let f = value(f, b);
        pass_on(is, f, Args::none().ty(u), b.instantiate(b.first(f.ty(b)), u), b, to)
    }
}

/// What is left of a signature when only the continuation is.
type Last<R> = HList![Cont<HList![R]>];

/// `f (args, k)`
fn pass_on<'s, S: Ty, R: Ty, T: Ty, D: Dest<'s, Heap, T>>(
    is: Is<R, T>,
    f: Val<'s, Cont<S>>,
    args: Args<'s, S, Last<R>>,
    last: Rep<'s, Last<R>, kind::Signature>,
    b: &mut Here<'s, Heap>,
    to: D,
) -> D::Out {
    let result = b.first(b.first(b.first(last))).cast(is);
    to.control(b, result, |b, k| k.cast(is.sym()).with_value(b, |b, k| b.jump(f, args.value(k))))
}

impl Convention<Stack> for Frame<'_> {
    const JOINS_FIRST: bool = true;

    fn function<'s, T: Ty>(b: &mut Site<'s, Cps>, f: E<'s, Stack, T, Function>) -> Lambda<'s, Stype<T>> {
        let (here, ty) = (&b.scope(), Stack::ty(b, f.ty(b)));
        f.matching(here, |view| match view {
            Abs(is, body) => b
                .lambda(here.first(ty.cast(Stack::of(is.sym()))), |b, params| {
                    let (x, params) = params.value(b);
                    let k = Kont::Label(params.returns(b).label());
                    tail(body.open(b, x), b, k)
                })
                .cast(Stack::of(is)),
            TyAbs(is, body) => b
                .lambda(here.first(ty.cast(Stack::of(is.sym()))), |b, params| {
                    params.ty(b, |b, a, params| {
                        let k = Kont::Label(params.returns(b).label());
                        tail(body.open(b, a), b, k.cast(Stack::commutes(body, a).sym()))
                    })
                })
                .cast(Stack::of(is)),
        })
    }
    fn app<'s, A: Ty, B: Ty, T: Ty, D: Dest<'s, Self, Stype<T>>>(
        is: Is<B, T>,
        f: E<'s, Stack, Fun<A, B>>,
        x: E<'s, Stack, A>,
        b: &mut Here<'s, Self>,
        to: D,
    ) -> D::Out {
        let (f, x) = (value(f, b), value(x, b));
        to.call(b, f, Args::none().value(x).cast(Stack::of(is).within::<Ret<Hole>>()))
    }
    fn ty_app<'s, B: Ty, U: Ty, T: Ty, D: Dest<'s, Self, T>>(
        is: Is<Subst<Stype<B>, U>, T>,
        f: E<'s, Stack, All<B>>,
        u: Rep<'s, U>,
        b: &mut Here<'s, Self>,
        to: D,
    ) -> D::Out {
        let f = value(f, b);
        to.call(b, f, Args::none().ty(u).cast(is.within::<Ret<Hole>>()))
    }
}
