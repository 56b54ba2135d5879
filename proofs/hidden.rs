//! Names for the types that a rule hides, so that a closure or a `match` can open it.

use super::{index::Sum as Plus, sealed::Sealed, *};
use std::marker::PhantomData;

/// Some type that is known only at run time. Operations on it stay stuck.
///
/// The invariant brand `'x` comes from the closure that opened it, and keeps it from leaving.
/// `LETTER` is the first letter of the rule's parameter, and `N` tells apart the views that share a
/// brand. You never write one: `Hidden<'_, 'A'>` in an error is the `A` of the rule that you matched.
pub struct Hidden<'x, const LETTER: char, N = ()>(PhantomData<(fn(&'x ()) -> &'x (), fn(N) -> N)>);

pub struct Shifted<N, C>(PhantomData<(N, C)>);
pub struct Substituted<N, U, I>(PhantomData<(N, U, I)>);
pub struct Applied<N, F>(PhantomData<(N, F)>);

/// A lemma at a hidden type. rustc has checked it for every type that could be hidden.
pub struct ForAll<L, R>(PhantomData<(L, R)>);
impl<L, R> Sealed for ForAll<L, R> {}
impl<L: Ty, R: Ty> Proof for ForAll<L, R> {
    type L = L;
    type R = R;
}

impl<const LETTER: char, N> Sealed for Hidden<'_, LETTER, N> {}
impl<'x, const LETTER: char, N> Ty for Hidden<'x, LETTER, N> {
    type Shift<C: Nat> = Hidden<'x, LETTER, Shifted<N, C>>;
    type Subst<U: Ty, I: Nat> = Hidden<'x, LETTER, Substituted<N, U, I>>;
    type Apply<F: Family> = Hidden<'x, LETTER, Applied<N, F>>;
    type ShiftCancel<U: Ty, K: Nat> = ForAll<Subst<Shift<Self, K>, U, K>, Self>;
    type ShiftShift<K: Nat, C: Nat> =
        ForAll<Shift<Shift<Self, Plus<K, C>>, K>, Shift<Shift<Self, K>, S<Plus<K, C>>>>;
    type ShiftSubst<U: Ty, K: Nat, I: Nat> =
        ForAll<Shift<Subst<Self, U, Plus<K, I>>, K>, Subst<Shift<Self, K>, U, S<Plus<K, I>>>>;
    type ApplyShift<F: Family, C: Nat> = ForAll<Apply<F, Shift<Self, C>>, Shift<Apply<F, Self>, C>>;
    type ApplySubst<F: Family, U: Ty, I: Nat> =
        ForAll<Apply<F, Subst<Self, U, I>>, Subst<Apply<F, Self>, Apply<F, U>, I>>;
}
