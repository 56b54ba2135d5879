//! Types with holes, and the proof that filling the holes captures no variable.
//!
//! A family says what each former becomes by a template. The proofs are by induction on the
//! template, so no family has a lemma of its own to prove, even one that adds binders.

use super::{
    index::{Below, Sum as Plus},
    sealed::Sealed,
    *,
};
use std::marker::PhantomData;

/// Where a template takes its first argument, or, as `Hole<1>`, its second.
pub enum Hole<const N: u8 = 0> {}
impl<const N: u8> Sealed for Hole<N> {}

/// The template `Tpl`, with `A` and `B` in its holes.
pub type Fill<Tpl, A, B = Int> = <Tpl as Template<Z>>::Fill<A, B>;

/// A type with [`Hole`]s, under `D` binders of its own. What fills a hole is shifted past them.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a template",
    note = "a template is a closed type, written out in full, with `Hole`s for the parts that vary"
)]
pub trait Template<D: Nat>: Sealed {
    /// See [`Fill`].
    type Fill<A: Ty, B: Ty>: Ty;
    /// Filling commutes with shifting.
    type Shifts<A: Ty, B: Ty, C: Nat>: Proof<
            L = Self::Fill<Shift<A, Plus<D, C>>, Shift<B, Plus<D, C>>>,
            R = Shift<Self::Fill<A, B>, Plus<D, C>>,
        >;
    /// Filling commutes with substitution.
    type Substs<A: Ty, B: Ty, U: Ty, I: Nat>: Proof<
            L = Self::Fill<Subst<A, U, Plus<D, I>>, Subst<B, U, Plus<D, I>>>,
            R = Subst<Self::Fill<A, B>, U, Plus<D, I>>,
        >;
}

/// A template for a binder's body. The outermost binder above the hole takes over its variable.
#[diagnostic::on_unimplemented(
    message = "`{Self}` would leave a binder's variable unbound",
    note = "the body of `All`, `Exists` or `Mu` must go under a binder again"
)]
pub trait Rebinding: Sealed {
    /// The template with `T` in its hole.
    type Fill<T: Ty>: Ty;
    /// Filling commutes with shifting.
    type Shifts<T: Ty, C: Nat>: Proof<L = Self::Fill<Shift<T, S<C>>>, R = Shift<Self::Fill<T>, C>>;
    /// Filling commutes with substitution.
    type Substs<T: Ty, U: Ty, I: Nat>: Proof<L = Self::Fill<Subst<T, U, S<I>>>, R = Subst<Self::Fill<T>, U, I>>;
}

pub struct Filled<Tpl, D>(PhantomData<(Tpl, D)>);
impl<D: Nat, Tpl: Template<D>> Context for Filled<Tpl, D> {
    type Of<A: Ty, B: Ty> = Tpl::Fill<A, B>;
}

pub struct Rebound<Tpl>(PhantomData<Tpl>);
impl<Tpl: Rebinding> Context for Rebound<Tpl> {
    type Of<A: Ty, B: Ty> = Tpl::Fill<A>;
}

macro_rules! holes {
    ($($n:literal: $taken:ident),*) => {$(
        impl<D: Nat> Template<D> for Hole<$n> {
            type Fill<A: Ty, B: Ty> = $taken;
            type Shifts<A: Ty, B: Ty, C: Nat> = Refl<Shift<$taken, Plus<D, C>>>;
            type Substs<A: Ty, B: Ty, U: Ty, I: Nat> = Refl<Subst<$taken, U, Plus<D, I>>>;
        }
    )*};
}
holes!(0: A, 1: B);

macro_rules! constants {
    ($($leaf:ty),*) => {$(
        impl<D: Nat> Template<D> for $leaf {
            type Fill<A: Ty, B: Ty> = Self;
            type Shifts<A: Ty, B: Ty, C: Nat> = Refl<Self>;
            type Substs<A: Ty, B: Ty, U: Ty, I: Nat> = Refl<Self>;
        }
        impl Rebinding for $leaf {
            type Fill<T: Ty> = Self;
            type Shifts<T: Ty, C: Nat> = Refl<Self>;
            type Substs<T: Ty, U: Ty, I: Nat> = Refl<Self>;
        }
    )*};
}
constants!(Int, Float, Str, Natural, Top, Void, HNil);

impl<D: Nat, N: Below<D>> Template<D> for Bound<N> {
    type Fill<A: Ty, B: Ty> = Self;
    type Shifts<A: Ty, B: Ty, C: Nat> = N::Shifts<C>;
    type Substs<A: Ty, B: Ty, U: Ty, I: Nat> = N::Substs<U, I>;
}
