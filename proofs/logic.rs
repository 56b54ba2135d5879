//! Equational logic: five rules, each of which says that two types are equal up to beta-reduction.

use super::{sealed::Sealed, template::Filled, *};
use std::marker::PhantomData;

/// A derivation of `L = R`.
///
/// The trait is sealed: [`Refl`], [`Sym`], [`Trans`], [`Cong`] and [`Beta`] are the whole logic. It
/// needs `Sized`, or `dyn Proof<L = Int, R = Str>` would be a proof.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a proof",
    note = "a proof is a lemma such as `Commutes` or `Cancel`, or is made by `Refl`, `Sym`, `Trans` and `In`"
)]
pub trait Proof: Sized + Sealed {
    /// The left side.
    type L: Ty;
    /// The right side.
    type R: Ty;
}

/// `T = T`.
pub struct Refl<T>(PhantomData<T>);
impl<T> Sealed for Refl<T> {}
impl<T: Ty> Proof for Refl<T> {
    type L = T;
    type R = T;
}

/// From `A = B`, `B = A`.
pub struct Sym<P>(PhantomData<P>);
impl<P> Sealed for Sym<P> {}
impl<P: Proof> Proof for Sym<P> {
    type L = P::R;
    type R = P::L;
}

/// From `A = B` and `B = C`, `A = C`.
pub struct Trans<P, Q>(PhantomData<(P, Q)>);
impl<P, Q> Sealed for Trans<P, Q> {}
impl<P: Proof, Q: Proof<L = P::R>> Proof for Trans<P, Q> {
    type L = P::L;
    type R = Q::R;
}

/// Any function of two types. Equal arguments give equal results, whatever it is.
pub trait Context {
    /// The result at `A` and `B`.
    type Of<A: Ty, B: Ty>: Ty;
}

/// From `A = A'` and `B = B'`, `X::Of<A, B> = X::Of<A', B'>`.
pub struct Cong<X, P, Q = Refl<Int>>(PhantomData<(X, P, Q)>);
impl<X, P, Q> Sealed for Cong<X, P, Q> {}
impl<X: Context, P: Proof, Q: Proof> Proof for Cong<X, P, Q> {
    type L = X::Of<P::L, Q::L>;
    type R = X::Of<P::R, Q::R>;
}

/// `App<Lam<B>, U> = Subst<B, U>`. A family respects it, because it commutes with `Subst`.
pub struct Beta<B, U>(PhantomData<(B, U)>);
impl<B, U> Sealed for Beta<B, U> {}
impl<B: Ty, U: Ty> Proof for Beta<B, U> {
    type L = App<Lam<B>, U>;
    type R = Subst<B, U>;
}

pub struct Shifting<C>(PhantomData<C>);
impl<C: Nat> Context for Shifting<C> {
    type Of<A: Ty, B: Ty> = Shift<A, C>;
}

pub struct Substituting<U, I>(PhantomData<(U, I)>);
impl<U: Ty, I: Nat> Context for Substituting<U, I> {
    type Of<A: Ty, B: Ty> = Subst<A, U, I>;
}

/// Uses proofs at the holes of a [`Template`]: `In<Ref<Hole>, P>` proves `Ref<P::L> = Ref<P::R>`.
pub type In<Tpl, P, Q = Refl<Int>> = Cong<Filled<Tpl, Z>, P, Q>;
/// From `A = B`, `Shift<A, C> = Shift<B, C>`.
pub type InShift<P, C = Z> = Cong<Shifting<C>, P>;
/// From `A = B`, `Subst<A, U, I> = Subst<B, U, I>`.
pub type InSubst<P, U, I = Z> = Cong<Substituting<U, I>, P>;

/// The commutation lemma: `Apply<F, Subst<B, U>> = Subst<Apply<F, B>, Apply<F, U>>`.
pub type Commutes<F, B, U> = <B as Ty>::ApplySubst<F, U, Z>;
/// Substituting for a variable that does not occur: `Subst<Shift<T>, U> = T`.
pub type Cancel<T, U> = <T as Ty>::ShiftCancel<U, Z>;
