//! What every type provides: three operations, and five lemmas about them.

use super::{index::Sum as Plus, sealed::Sealed, *};
use std::marker::PhantomData;

/// `T` with every variable at or above `C` raised by one.
pub type Shift<T, C = Z> = <T as Ty>::Shift<C>;
/// `T` with `U` put for variable `I`, and the variables above it lowered.
pub type Subst<T, U, I = Z> = <T as Ty>::Subst<U, I>;
/// The image of `T` under the [`Family`] `F`.
pub type Apply<F, T> = <T as Ty>::Apply<F>;

/// A type of the compiled languages.
///
/// Each impl is one case of a structural induction, and rustc checks the lemmas' bounds on all of
/// them. The trait is sealed, and offers no way to ask at run time which type a parameter is.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a type of the compiled language",
    note = "write `Int`, `Float` and `Str` for `i64`, `f64` and `String`, and `Tuple<HList![A, B]>` for a pair",
    note = "a type parameter `T` needs the bound `T: Ty`"
)]
pub trait Ty: Sized + Sealed {
    /// See [`Shift`].
    type Shift<C: Nat>: Ty;
    /// See [`Subst`].
    type Subst<U: Ty, I: Nat>: Ty;
    /// See [`Apply`].
    type Apply<F: Family>: Ty;

    /// Substitution undoes a shift.
    type ShiftCancel<U: Ty, K: Nat>: Proof<L = Subst<Shift<Self, K>, U, K>, R = Self>;
    /// Two shifts exchange.
    type ShiftShift<K: Nat, C: Nat>: Proof<L = Shift<Shift<Self, Plus<K, C>>, K>, R = Shift<Shift<Self, K>, S<Plus<K, C>>>>;
    /// A shift and a substitution exchange.
    type ShiftSubst<U: Ty, K: Nat, I: Nat>: Proof<L = Shift<Subst<Self, U, Plus<K, I>>, K>, R = Subst<Shift<Self, K>, U, S<Plus<K, I>>>>;
    /// Every family commutes with shifting.
    type ApplyShift<F: Family, C: Nat>: Proof<L = Apply<F, Shift<Self, C>>, R = Shift<Apply<F, Self>, C>>;
    /// Every family commutes with substitution.
    type ApplySubst<F: Family, U: Ty, I: Nat>: Proof<L = Apply<F, Subst<Self, U, I>>, R = Subst<Apply<F, Self>, Apply<F, U>, I>>;
}

/// Integers of 63 bits.
pub enum Int {}
/// Binary64 floats.
pub enum Float {}
/// Immutable strings of bytes.
pub enum Str {}
/// Integers from 0 to 2^62 - 1, in call-by-unboxed-value.
pub enum Natural {}
/// The complex computation that no stack can call.
pub enum Top {}
/// Computations that never return, and so need no stack.
pub enum Void {}
/// The type variable bound by the scope `'a`. The lifetime is invariant, so no two are confused.
pub struct Free<'a>(PhantomData<fn(&'a ()) -> &'a ()>);
/// The type of an `AnyProgram`. Only code that is generic in it sees it.
pub(crate) enum Erased {}

macro_rules! leaves {
    ($($leaf:ty),*) => {$(
        impl Sealed for $leaf {}
        impl Ty for $leaf {
            type Shift<C: Nat> = Self;
            type Subst<U: Ty, I: Nat> = Self;
            type Apply<F: Family> = Self;
            type ShiftCancel<U: Ty, K: Nat> = Refl<Self>;
            type ShiftShift<K: Nat, C: Nat> = Refl<Self>;
            type ShiftSubst<U: Ty, K: Nat, I: Nat> = Refl<Self>;
            type ApplyShift<F: Family, C: Nat> = Refl<Self>;
            type ApplySubst<F: Family, U: Ty, I: Nat> = Refl<Self>;
        }
    )*};
}
leaves!(Str, Natural, Top, Void, HNil, Free<'_>, Erased);

/// Leaves that a family may change. Its template's hole stands for the leaf.
macro_rules! numbers {
    ($($leaf:ident),*) => {$(
        impl Sealed for $leaf {}
        impl Ty for $leaf {
            type Shift<C: Nat> = Self;
            type Subst<U: Ty, I: Nat> = Self;
            type Apply<F: Family> = Fill<F::$leaf, Self>;
            type ShiftCancel<U: Ty, K: Nat> = Refl<Self>;
            type ShiftShift<K: Nat, C: Nat> = Refl<Self>;
            type ShiftSubst<U: Ty, K: Nat, I: Nat> = Refl<Self>;
            type ApplyShift<F: Family, C: Nat> = <F::$leaf as Template<Z>>::Shifts<Self, Int, C>;
            type ApplySubst<F: Family, U: Ty, I: Nat> = <F::$leaf as Template<Z>>::Substs<Self, Int, Apply<F, U>, I>;
        }
    )*};
}
numbers!(Int, Float);
