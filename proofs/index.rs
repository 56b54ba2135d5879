//! Bound variables, and the variable case of each lemma.
//!
//! Users spell indices with typenum. The proofs use Peano numbers, because rustc cannot reason
//! about typenum's operators at an unknown number.
//!
//! Each operation and lemma recurses on a cutoff and a variable together. An impl can inspect only
//! one, so each comes in two halves: the cutoff picks its case and, if it is a successor, hands
//! its predecessor to the variable's `..Under` half.

use super::{sealed::Sealed, *};
use std::marker::PhantomData;
use typenum::{B0, B1, UInt, UTerm};

/// Zero.
pub enum Z {}
/// The successor of `N`.
pub struct S<N>(PhantomData<N>);
/// The variable with the Peano de Bruijn index `N`. Write [`Var`].
pub struct Bound<N>(PhantomData<N>);
/// The variable with the typenum de Bruijn index `N`: `Var<U0>` belongs to the nearest binder.
pub type Var<N> = Bound<<N as ToNat>::Nat>;

pub(super) type Sum<K, C> = <K as Nat>::Plus<C>;
type Raise<N, C> = <C as Nat>::Raise<N>;
type Put<N, U, I> = <I as Nat>::Put<N, U>;

/// A Peano number.
pub trait Nat: Sized + Sealed {
    /// The number itself.
    const VALUE: u32;
    /// `Self + C`.
    type Plus<C: Nat>: Nat;

    #[doc(hidden)]
    type Raise<N: Nat>: Nat;
    #[doc(hidden)]
    type RaiseUnder<C: Nat>: Nat;
    #[doc(hidden)]
    type Put<N: Nat, U: Ty>: Ty;
    #[doc(hidden)]
    type PutHere<U: Ty>: Ty;
    #[doc(hidden)]
    type PutUnder<U: Ty, I: Nat>: Ty;

    #[doc(hidden)]
    type Undo<N: Nat, U: Ty>: Proof<L = Put<Raise<N, Self>, U, Self>, R = Bound<N>>;
    #[doc(hidden)]
    type UndoUnder<U: Ty, K: Nat>: Proof<L = Put<Self::RaiseUnder<K>, U, S<K>>, R = Bound<Self>>;
    #[doc(hidden)]
    type Swap<N: Nat, C: Nat>: Proof<
            L = Bound<Raise<Raise<N, Sum<Self, C>>, Self>>,
            R = Bound<Raise<Raise<N, Self>, S<Sum<Self, C>>>>,
        >;
    #[doc(hidden)]
    type SwapUnder<K: Nat, C: Nat>: Proof<
            L = Bound<Raise<Self::RaiseUnder<Sum<K, C>>, S<K>>>,
            R = Bound<Raise<Self::RaiseUnder<K>, S<S<Sum<K, C>>>>>,
        >;
    #[doc(hidden)]
    type Pass<N: Nat, U: Ty, I: Nat>: Proof<L = Shift<Put<N, U, Sum<Self, I>>, Self>, R = Put<Raise<N, Self>, U, S<Sum<Self, I>>>>;
    #[doc(hidden)]
    type PassUnder<U: Ty, K: Nat, I: Nat>: Proof<L = Shift<Self::PutUnder<U, Sum<K, I>>, S<K>>, R = Put<Self::RaiseUnder<K>, U, S<S<Sum<K, I>>>>>;
    #[doc(hidden)]
    type Map<F: Family, N: Nat, U: Ty>: Proof<L = Apply<F, Put<N, U, Self>>, R = Put<N, Apply<F, U>, Self>>;
    #[doc(hidden)]
    type MapHere<F: Family, U: Ty>: Proof<L = Apply<F, Self::PutHere<U>>, R = Self::PutHere<Apply<F, U>>>;
    #[doc(hidden)]
    type MapUnder<F: Family, U: Ty, I: Nat>: Proof<L = Apply<F, Self::PutUnder<U, I>>, R = Self::PutUnder<Apply<F, U>, I>>;
}

impl Sealed for Z {}
impl Nat for Z {
    const VALUE: u32 = 0;
    type Plus<C: Nat> = C;

    // As the cutoff.
    type Raise<N: Nat> = S<N>;
    type Put<N: Nat, U: Ty> = N::PutHere<U>;
    type Undo<N: Nat, U: Ty> = Refl<Bound<N>>;
    type Swap<N: Nat, C: Nat> = Refl<Bound<S<Raise<N, C>>>>;
    type Pass<N: Nat, U: Ty, I: Nat> = Refl<Shift<Put<N, U, I>>>;
    type Map<F: Family, N: Nat, U: Ty> = N::MapHere<F, U>;

    // As the variable: replaced at cutoff zero, and below any other.
    type PutHere<U: Ty> = U;
    type MapHere<F: Family, U: Ty> = Refl<Apply<F, U>>;
    type RaiseUnder<C: Nat> = Z;
    type PutUnder<U: Ty, I: Nat> = Bound<Z>;
    type UndoUnder<U: Ty, K: Nat> = Refl<Bound<Z>>;
    type SwapUnder<K: Nat, C: Nat> = Refl<Bound<Z>>;
    type PassUnder<U: Ty, K: Nat, I: Nat> = Refl<Bound<Z>>;
    type MapUnder<F: Family, U: Ty, I: Nat> = Refl<Bound<Z>>;
}

impl<M> Sealed for S<M> {}
impl<M: Nat> Nat for S<M> {
    const VALUE: u32 = M::VALUE + 1;
    type Plus<C: Nat> = S<Sum<M, C>>;

    // As the cutoff.
    type Raise<N: Nat> = N::RaiseUnder<M>;
    type Put<N: Nat, U: Ty> = N::PutUnder<U, M>;
    type Undo<N: Nat, U: Ty> = N::UndoUnder<U, M>;
    type Swap<N: Nat, C: Nat> = N::SwapUnder<M, C>;
    type Pass<N: Nat, U: Ty, I: Nat> = N::PassUnder<U, M, I>;
    type Map<F: Family, N: Nat, U: Ty> = N::MapUnder<F, U, M>;

    // As the variable: step both down, use the hypothesis, and shift the result back up.
    type PutHere<U: Ty> = Bound<M>;
    type MapHere<F: Family, U: Ty> = Refl<Bound<M>>;
    type RaiseUnder<C: Nat> = S<Raise<M, C>>;
    type PutUnder<U: Ty, I: Nat> = Shift<Put<M, U, I>>;
    type UndoUnder<U: Ty, K: Nat> = InShift<K::Undo<M, U>>;
    type SwapUnder<K: Nat, C: Nat> = InShift<K::Swap<M, C>>;
    type PassUnder<U: Ty, K: Nat, I: Nat> =
        Trans<Sym<<Put<M, U, Sum<K, I>> as Ty>::ShiftShift<Z, K>>, InShift<K::Pass<M, U, I>>>;
    type MapUnder<F: Family, U: Ty, I: Nat> =
        Trans<<Put<M, U, I> as Ty>::ApplyShift<F, Z>, InShift<I::Map<F, M, U>>>;
}

impl<N> Sealed for Bound<N> {}
impl<N: Nat> Ty for Bound<N> {
    type Shift<C: Nat> = Bound<Raise<N, C>>;
    type Subst<U: Ty, I: Nat> = Put<N, U, I>;
    type Apply<F: Family> = Self;
    type ShiftCancel<U: Ty, K: Nat> = K::Undo<N, U>;
    type ShiftShift<K: Nat, C: Nat> = K::Swap<N, C>;
    type ShiftSubst<U: Ty, K: Nat, I: Nat> = K::Pass<N, U, I>;
    type ApplyShift<F: Family, C: Nat> = Refl<Shift<Self, C>>;
    type ApplySubst<F: Family, U: Ty, I: Nat> = I::Map<F, N, U>;
}

/// `Self < D`, so that operations at `D` or above leave the variable alone.
#[diagnostic::on_unimplemented(message = "this type has a `Var` that no binder binds")]
pub trait Below<D: Nat>: Nat {
    type Shifts<C: Nat>: Proof<L = Bound<Self>, R = Shift<Bound<Self>, Sum<D, C>>>;
    type Substs<U: Ty, I: Nat>: Proof<L = Bound<Self>, R = Subst<Bound<Self>, U, Sum<D, I>>>;
}
impl<D: Nat> Below<S<D>> for Z {
    type Shifts<C: Nat> = Refl<Bound<Z>>;
    type Substs<U: Ty, I: Nat> = Refl<Bound<Z>>;
}
impl<D: Nat, N: Below<D>> Below<S<D>> for S<N> {
    type Shifts<C: Nat> = InShift<N::Shifts<C>>;
    type Substs<U: Ty, I: Nat> = InShift<N::Substs<U, I>>;
}

/// A typenum number, as a Peano number.
#[diagnostic::on_unimplemented(message = "`{Self}` is not an index", note = "write `U0`, `U1` and so on")]
pub trait ToNat {
    /// The same number.
    type Nat: Nat;
}
impl ToNat for UTerm {
    type Nat = Z;
}
impl<U: ToNat> ToNat for UInt<U, B0> {
    type Nat = Sum<U::Nat, U::Nat>;
}
impl<U: ToNat> ToNat for UInt<U, B1> {
    type Nat = S<Sum<U::Nat, U::Nat>>;
}

/// A row that has an item at position `N`.
#[diagnostic::on_unimplemented(message = "this row is too short for the index")]
pub trait Nth<N: Nat>: Ty {
    /// That item.
    type Item: Ty;
}
impl<A: Ty, L: Ty> Nth<Z> for HCons<A, L> {
    type Item = A;
}
impl<N: Nat, A: Ty, L: Nth<N>> Nth<S<N>> for HCons<A, L> {
    type Item = L::Item;
}
