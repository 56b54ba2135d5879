//! The frames of a continuation, `k ::= □ v | □ [A] | fst □ | snd □`, and lists of them.

use crate::ccnf::{Build, Ccnf, Comp, Config, Value};
use crate::{
    storage::Hides, storage::InScope, storage::Kept, storage::One, storage::Packed, storage::Stored,
    types::*, view::Under, *,
};
use std::marker::PhantomData;

type Here<'s> = Scope<'s, Ccnf>;

/// Takes an `A` to a `B`. `X` and `U` name the other parts of `A`.
pub(super) enum Frame<'s, A, B, X: Ty, U: Ty> {
    App(Is<A, Fun<X, B>>, Term<'s, Value, X>),
    TyApp(Is<A, All<X>>, Rep<'s, U>, Is<Subst<X, U>, B>),
    Fst(Is<A, With<B, X>>),
    Snd(Is<A, With<X, B>>),
}

/// The kind of handle that is a [`Frame`].
pub(super) struct Frames<B, X, U>(PhantomData<(B, X, U)>);

impl<B: Ty, X: Ty, U: Ty> Stored for Frames<B, X, U> {
    type Handle<'s, A: Ty> = Frame<'s, A, B, X, U>;
    type As<A: Ty> = Result<
        Result<
            (Is<A, Fun<X, B>>, Term<'static, Value, X>),
            (Is<A, All<X>>, Rep<'static, U>, Is<Subst<X, U>, B>),
        >,
        Result<Is<A, With<B, X>>, Is<A, With<X, B>>>,
    >;
    fn store<'s, A: Ty>(frame: Self::Handle<'s, A>) -> InScope<'s, Self::As<A>> {
        match frame {
            Frame::App(is, v) => Ok(Ok((is, v))),
            Frame::TyApp(is, u, result) => Ok(Err((is, u, result))),
            Frame::Fst(is) => Err(Ok(is)),
            Frame::Snd(is) => Err(Err(is)),
        }
    }
    fn load<'s, A: Ty>(parts: InScope<'s, Self::As<A>>) -> Self::Handle<'s, A> {
        match parts {
            Ok(Ok((is, v))) => Frame::App(is, v),
            Ok(Err((is, u, result))) => Frame::TyApp(is, u, result),
            Err(Ok(is)) => Frame::Fst(is),
            Err(Err(is)) => Frame::Snd(is),
        }
    }
}

/// Frames that take an `A` to a `Z`, innermost first. It is covariant in its scope, which is the
/// weakening lemma.
pub(super) type Spine<'s, A, Z> = Packed<'s, Spines<Z>, A>;
pub(super) struct Spines<Z>(PhantomData<Z>);

impl<Z: Ty> Hides for Spines<Z> {
    type Parts<A: Ty, B: Ty, X: Ty, U: Ty> =
        Result<Kept<'static, (One<Frames<B, X, U>, A>, Spine<'static, B, Z>)>, Is<A, Z>>;
}

pub(super) fn empty<'s, Z: Ty>() -> Spine<'s, Z, Z> {
    Packed::new::<Z, Z, Z>(Err(Is::REFL))
}

pub(super) fn push<'s, A: Ty, B: Ty, X: Ty, U: Ty, Z: Ty>(
    b: &Here<'s>,
    frame: Frame<'s, A, B, X, U>,
    outer: Spine<'s, B, Z>,
) -> Spine<'s, A, Z> {
    Packed::new::<B, X, U>(Ok(Kept::new(b, (frame, outer))))
}

/// Puts `n` in the hole.
pub(super) fn plug<'s, A: Ty, Z: Ty>(
    b: &Here<'s>,
    spine: Spine<'s, A, Z>,
    n: Term<'s, Comp, A>,
) -> Term<'s, Comp, Z> {
    spine.with(|cell| match cell.map(|cell| cell.get(b)) {
        Err(is) => n.cast(is),
        Ok((frame, outer)) => {
            let n = match frame {
                Frame::App(is, v) => b.app(n.cast(is), v),
                Frame::TyApp(is, u, result) => b.ty_app(n.cast(is), u).cast(result),
                Frame::Fst(is) => b.fst(n.cast(is)),
                Frame::Snd(is) => b.snd(n.cast(is)),
            };
            deep(|| plug(b, outer, n))
        }
    })
}

/// Binds each big argument of the first `count` frames by `let x <- return v`. The paper copies it
/// into every arm, which doubles the term at each branch inside an argument.
pub(super) fn share<'s, A: Ty, Z: Ty, J: Ty>(
    b: &Here<'s>,
    spine: Spine<'s, A, Z>,
    count: usize,
    then: &dyn for<'i> Fn(&Under<'i, 's, Ccnf>, Spine<'i, A, Z>) -> Term<'i, Config, J>,
) -> Term<'s, Config, J> {
    spine.with(|cell| {
        let (Ok(cell), 1..) = (cell, count) else { return then(&b.inside(), spine) };
        deep(|| {
            share(b, cell.get(b).1, count - 1, &|b, outer| match cell.get(b).0 {
                Frame::App(is, v) if !b.is_small(v) => b.to(
                    b.ret(v),
                    b.bind(b.type_of(v), |b, x| {
                        then(&b.inside(), push(b, Frame::<_, _, _, Int>::App(is, x), outer))
                    }),
                ),
                frame => deep(|| then(&b.inside(), push(b, frame, outer))),
            })
        })
    })
}
