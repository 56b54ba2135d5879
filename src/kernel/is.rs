//! Evidence that two types are one.

use super::{scope::*, *};
use crate::types::{
    family,
    shape::{Parts, Pattern, Shape, Tag},
    *,
};
use std::marker::PhantomData;

/// Evidence that `A` and `B` are the same type, up to beta-reduction. It takes no space.
///
/// It comes from a view, from a [`Proof`], or from [`Scope::same`]. Handles are converted along it
/// by their `cast` methods.
pub struct Is<A, B>(Invariant<(A, B)>);
always_copy!(Is<A, B>);

impl<A, B> Is<A, B> {
    pub(super) const ASSUMED: Self = Is(PhantomData);
}

impl<A: Ty> Is<A, A> {
    /// `A = A`.
    pub const REFL: Self = Self::ASSUMED;

    /// Calls `with` at another name for `A`.
    ///
    /// A function that calls itself at ever larger types has no end of instances, which rustc
    /// refuses. One that is only ever called from such a closure has a single instance.
    pub fn hide<R>(with: impl for<'x> FnOnce(Is<A, Hidden<'x, 'T'>>) -> R) -> R {
        with(Is::ASSUMED)
    }
    /// Inverts a family at a former of one value type, such as `Ref<Hole>`: that former makes `A` if
    /// it makes the image of `A`, and `F` can turn no other former into it.
    pub fn from_image<'s, 'x, F: Family, Former: Template<Z> + Pattern<kind::Value, Z, (kind::Value,)>, N>(
        name: Name<'s, 'x, N>,
        image: Rep<'s, Apply<F, A>>,
    ) -> Option<Is<Fill<Former, Hidden<'x, 'A', N>>, A>> {
        let Shape::Node(tag, Shape::Hole(0, true), Shape::Leaf(Tag::HNil)) = Former::SHAPE else {
            return None;
        };
        let differs = |image: &Shape, of_leaf| match image {
            // Applied to something, or once it is filled, this could reduce to any former.
            Shape::Node(Tag::Lam, ..) | Shape::App(..) => false,
            Shape::Node(head, ..) | Shape::Leaf(head) => *head != tag,
            Shape::Nominal(..) => true,
            _ => of_leaf,
        };
        let is_apart = |&other: &Tag| {
            [tag, Tag::HCons].contains(&other)
                || family::image::<F>(other).is_some_and(|it| differs(it, other.is_leaf()))
        };
        let is_made = name.b.state().store.types.node(image.0).tag == tag;
        let are_apart = family::CHANGEABLE.iter().all(is_apart)
            && family::lowerings::<F>().all(|it| differs(it.to, false));
        (is_made && are_apart).then_some(Is::ASSUMED)
    }
}

impl<A: Ty, B: Ty> Is<All<A>, All<B>> {
    /// Their instances at `U` are equal.
    pub fn instances<U: Ty>(self) -> Is<Subst<A, U>, Subst<B, U>> {
        Is::ASSUMED
    }
    /// The bodies of two type abstractions have one form.
    pub fn body(self) -> Is<TyBind<A>, TyBind<B>> {
        Is::ASSUMED
    }
}

impl<A: Ty, B: Ty, C: Ty, D: Ty> Is<Fun<A, B>, Fun<C, D>> {
    /// The bodies of two functions have one form.
    pub fn body(self) -> Is<Bind<A, B>, Bind<C, D>> {
        Is::ASSUMED
    }
}

impl<L: Ty, M: Ty> Is<Tuple<L>, Tuple<M>> {
    /// The fields of two tuples have one form.
    pub fn fields(self) -> Is<Each<L>, Each<M>> {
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
    /// The bodies of two `All`, `Exists`, `Mu`, `Poly` or `Lam` types are equal.
    pub fn bodies(self) -> Is<A::Body, B::Body>
    where
        A: shape::Binder,
        B: shape::Binder,
    {
        Is::ASSUMED
    }
}
