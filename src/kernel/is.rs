//! Evidence that two types are one.

use super::scope::{Invariant, always_copy};
use crate::types::{shape::Parts, *};
use std::marker::PhantomData;

/// Evidence that `A` and `B` are the same type. It takes no space.
///
/// It comes from a case analysis, from a [`Proof`], or from [`Scope::same`](crate::Scope::same).
/// Handles are converted along it by their `cast` methods.
pub struct Is<A, B>(Invariant<(A, B)>);
always_copy!(Is<A, B>);

impl<A, B> Is<A, B> {
    pub(super) const ASSUMED: Self = Is(PhantomData);
}

impl<A: Ty> Is<A, A> {
    /// `A = A`.
    pub const REFL: Self = Self::ASSUMED;

    /// Calls `with` at another name for `A`. A function that calls itself at ever larger types has
    /// no end of instances, which rustc refuses; going through this leaves it a few.
    pub fn abbreviate<W: WithAbbreviation<A>>(with: W) -> W::Out {
        with.with::<Erased>(Is::ASSUMED)
    }
}

/// What [`Is::abbreviate`] calls.
pub trait WithAbbreviation<A: Ty> {
    /// What it gives.
    type Out;
    /// `B` is the other name.
    fn with<B: Ty>(self, is: Is<A, B>) -> Self::Out;
}

impl<A: Ty, B: Ty> Is<All<A>, All<B>> {
    /// Their instances at `U` are equal.
    pub fn instances<U: Ty>(self) -> Is<Subst<A, U>, Subst<B, U>> {
        Is::ASSUMED
    }
}

impl<A: Ty, B: Ty> Is<A, B> {
    /// What the proof `P` shows.
    pub fn by<P: Proof<L = A, R = B>>() -> Self {
        Is::ASSUMED
    }
    /// `B = A`.
    pub fn sym(self) -> Is<B, A> {
        Is::ASSUMED
    }
    /// With `B = C`, `A = C`.
    pub fn then<C: Ty>(self, _: Is<B, C>) -> Is<A, C> {
        Is::ASSUMED
    }
    /// Their images under a family, or any other function, are equal.
    pub fn apply<F: TypeFn>(self) -> Is<F::Of<A>, F::Of<B>> {
        Is::ASSUMED
    }
    /// They are equal in the hole of a template.
    pub fn within<Tpl: Template<Z>>(self) -> Is<Fill<Tpl, A>, Fill<Tpl, B>> {
        Is::ASSUMED
    }
    /// As [`within`](Self::within), with another equation for the second hole.
    pub fn both<Tpl: Template<Z>, X: Ty, Y: Ty>(self, _: Is<X, Y>) -> Is<Fill<Tpl, A, X>, Fill<Tpl, B, Y>> {
        Is::ASSUMED
    }
    /// Their first parts are equal, as are their second parts.
    pub fn parts<K>(self) -> (Is<A::First, B::First>, Is<A::Second, B::Second>)
    where
        A: Parts<K>,
        B: Parts<K>,
    {
        (Is::ASSUMED, Is::ASSUMED)
    }
}

/// Gives a handle, whose last parameter `T` is its type, the methods `cast` and `by`.
macro_rules! rewritable {
    ($name:ident<$s:lifetime $(, $p:ident)*>($($field:tt),*)) => {
        impl<$s, $($p,)* T: Ty> $name<$s, $($p,)* T> {
            /// The same, at an equal type.
            pub fn cast<U: Ty>(self, _: Is<T, U>) -> $name<$s, $($p,)* U> {
                $name($(self.$field,)* std::marker::PhantomData)
            }
            /// The same, with its type rewritten by a proof. Nothing runs.
            pub fn by<P: Proof<L = T>>(self) -> $name<$s, $($p,)* P::R> {
                self.cast(Is::by::<P>())
            }
        }
    };
}
pub(super) use rewritable;
