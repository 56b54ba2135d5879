//! Lists of handles, typed by a row whose length may be known only at run time.

use super::{is::rewritable, scope::*, *};
use crate::types::{Erased, *};
use std::marker::PhantomData;

/// A kind of handle, such as [`Terms`] or [`Values`](crate::block::Values): one type for each
/// scope and object type.
pub trait Handle: Sealed {
    /// The handle for something of type `T` in scope `'s`.
    type At<'s, T: Ty>;
    #[doc(hidden)]
    fn raw<T: Ty>(handle: Self::At<'_, T>, key: Key) -> Raw;
    #[doc(hidden)]
    fn wrap<'s, T: Ty>(raw: Raw, key: Key) -> Self::At<'s, T>;
    /// The variable that takes over the name of a source variable bound to this handle.
    #[doc(hidden)]
    fn variable(_: Raw, _: &store::Store, _: Key) -> Option<u32> {
        None
    }
}

/// A kind of handle that may be used more than once.
pub trait Shared: Handle {}

/// Handles of kind `H`, at the image under `F` of each type.
pub struct Via<H, F>(Invariant<(H, F)>);
impl<H, F> Sealed for Via<H, F> {}
impl<H: Shared, F: TypeFn> Shared for Via<H, F> {}
impl<H: Handle, F: TypeFn> Handle for Via<H, F> {
    type At<'s, T: Ty> = H::At<'s, F::Of<T>>;
    fn raw<T: Ty>(handle: Self::At<'_, T>, key: Key) -> Raw {
        H::raw::<F::Of<T>>(handle, key)
    }
    fn wrap<'s, T: Ty>(raw: Raw, key: Key) -> Self::At<'s, T> {
        H::wrap::<F::Of<T>>(raw, key)
    }
    fn variable(raw: Raw, store: &store::Store, key: Key) -> Option<u32> {
        H::variable(raw, store, key)
    }
}

/// Numbers of your choosing, whatever the type: what variables stand for in an analysis.
pub enum Marks {}
impl Sealed for Marks {}
impl Shared for Marks {}
impl Handle for Marks {
    type At<'s, T: Ty> = u32;
    fn raw<T: Ty>(mark: u32, _: Key) -> Raw {
        Raw(mark, 0)
    }
    fn wrap<'s, T: Ty>(raw: Raw, _: Key) -> Self::At<'s, T> {
        raw.0
    }
}

/// A position in the row `L` that holds `A`: a field of a tuple, or a summand of a sum.
pub struct Index<L, A>(pub(super) u32, Invariant<(L, A)>);
always_copy!(Index<L, A>);

impl<L, A> Index<L, A> {
    pub(super) fn assume(position: u32) -> Self {
        Index(position, PhantomData)
    }
}

impl<L: Ty, A: Ty> Index<L, A> {
    /// The position given by a typenum number, as in `Index::of(U1::new())`.
    pub fn of<N: ToNat>(_: N) -> Self
    where
        L: Nth<N::Nat, Item = A>,
    {
        Index::assume(N::Nat::VALUE)
    }
    /// The position, counted from 0.
    pub fn position(self) -> usize {
        self.0 as usize
    }
    /// The same position in the row's image under a family.
    pub fn apply<F: Family>(self) -> Index<Apply<F, L>, <ItemOf<F> as TypeFn>::Of<A>> {
        Index::assume(self.0)
    }
    /// The same position, in an equal row.
    pub fn cast<M: Ty>(self, _: Is<L, M>) -> Index<M, A> {
        Index::assume(self.0)
    }
    /// One position holds one type.
    pub fn same<B: Ty>(self, other: Index<L, B>) -> Option<Is<A, B>> {
        (self.0 == other.0).then_some(Is::ASSUMED)
    }
}

/// A handle of kind `H` for each type in the row `L`.
pub struct Many<'s, H, L>(pub(super) Vec<Raw>, Marker<'s, (H, L)>);
rewritable!(Many<'s, H>(0));

impl<H: Shared, L> Clone for Many<'_, H, L> {
    fn clone(&self) -> Self {
        Many::assume(self.0.clone())
    }
}

/// A function on the items of a [`Many`]. It is a trait because a closure cannot be generic.
pub trait EachItem<'s, From: Handle, To: Handle, L: Ty> {
    /// Maps the item at `index`.
    fn item<A: Ty>(&mut self, index: Index<L, A>, item: From::At<'s, A>) -> To::At<'s, A>;
}

impl<H, L> Many<'_, H, L> {
    pub(super) fn assume(items: Vec<Raw>) -> Self {
        Many(items, PhantomData)
    }
    pub(super) fn from_ids(ids: impl IntoIterator<Item = u32>) -> Self {
        Many::assume(ids.into_iter().map(|id| Raw(id, 0)).collect())
    }
    pub(super) fn ids(&self) -> impl DoubleEndedIterator<Item = u32> + ExactSizeIterator {
        self.0.iter().map(|raw| raw.0)
    }
    /// The number of items.
    pub fn len(&self) -> usize {
        self.0.len()
    }
    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<H: Handle> Many<'_, H, HNil> {
    /// No items.
    pub fn none() -> Self {
        Many::assume(Vec::new())
    }
}

impl<'s, H: Handle, L: Ty> Many<'s, H, L> {
    /// These, with one more in front.
    pub fn prepend<A: Ty>(mut self, item: H::At<'s, A>) -> Many<'s, H, HCons<A, L>> {
        self.0.insert(0, H::raw::<A>(item, KEY));
        Many::assume(self.0)
    }
    /// The item at a position.
    pub fn get<A: Ty>(&self, index: Index<L, A>) -> H::At<'s, A>
    where
        H: Shared,
    {
        H::wrap::<A>(self.0[index.position()], KEY)
    }
    /// Maps each item, from first to last.
    pub fn map<To: Handle>(mut self, mut f: impl EachItem<'s, H, To, L>) -> Many<'s, To, L> {
        for (raw, at) in self.0.iter_mut().zip(0..) {
            *raw = To::raw::<Erased>(f.item::<Erased>(Index::assume(at), H::wrap::<Erased>(*raw, KEY)), KEY);
        }
        Many::assume(self.0)
    }
}

impl<'s, H: Handle, A: Ty, L: Ty> Many<'s, H, HCons<A, L>> {
    /// The first item, and the rest.
    pub fn split(mut self) -> (H::At<'s, A>, Many<'s, H, L>) {
        (H::wrap::<A>(self.0.remove(0), KEY), Many::assume(self.0))
    }
}

impl<'s, H: Handle, A: Ty> Many<'s, H, HList![A]> {
    /// A list of one.
    pub fn one(item: H::At<'s, A>) -> Self {
        Many::none().prepend::<A>(item)
    }
}

impl<'s, H: Handle, A: Ty, B: Ty> Many<'s, H, HList![A, B]> {
    /// A list of two.
    pub fn two(first: H::At<'s, A>, second: H::At<'s, B>) -> Self {
        Many::one(second).prepend::<A>(first)
    }
}

impl<L: Ty> Many<'_, Marks, L> {
    /// The marks, in order.
    pub fn marks(&self) -> impl Iterator<Item = u32> {
        self.ids()
    }
}

impl<'s, H: Handle, F: KeepsData, L: Ty> Many<'s, Via<H, F>, L> {
    /// The same handles, typed by the image of the row.
    pub fn applied(self) -> Many<'s, H, Apply<F, L>> {
        Many::assume(self.0)
    }
}

impl<'s, H: Handle, F: Family, L: Ty> Many<'s, Via<H, ItemOf<F>>, L> {
    /// As `applied`, for a family that wraps each item.
    pub fn wrapped(self) -> Many<'s, H, Apply<F, L>> {
        Many::assume(self.0)
    }
    /// The inverse of [`wrapped`](Self::wrapped). The singleton shows that `L` is a row.
    pub fn from_wrapped(_: Rep<'s, L, kind::Row>, items: Many<'s, H, Apply<F, L>>) -> Self {
        Many::assume(items.0)
    }
}

impl<'s, H: Handle, F: KeepsData, L: Ty> Many<'s, Via<H, F>, L> {
    /// The inverse of [`applied`](Self::applied). The singleton shows that `L` is a row.
    pub fn from_applied(_: Rep<'s, L, kind::Row>, items: Many<'s, H, Apply<F, L>>) -> Self {
        Many::assume(items.0)
    }
}

/// A handle of kind `H` that is usable in scope `'s`.
pub trait Member<'s, H: Handle> {
    /// Its object type.
    type Ty: Ty;
    /// Itself, weakened to `'s`.
    fn weaken(self) -> H::At<'s, Self::Ty>;
}

/// A [`Many`], or an `hlist!` of handles.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list of these handles",
    note = "write `hlist![a, b]`"
)]
pub trait IntoMany<'s, H: Handle> {
    /// The row of their types.
    type Row: Ty;
    /// The handles.
    fn into_many(self) -> Many<'s, H, Self::Row>;
}
impl<'s, 'a: 's, H: Handle, L: Ty> IntoMany<'s, H> for Many<'a, H, L> {
    type Row = L;
    fn into_many(self) -> Many<'s, H, L> {
        self
    }
}
impl<'s, H: Handle> IntoMany<'s, H> for HNil {
    type Row = HNil;
    fn into_many(self) -> Many<'s, H, HNil> {
        Many::none()
    }
}
impl<'s, H: Handle, X: Member<'s, H>, Rest: IntoMany<'s, H>> IntoMany<'s, H> for HCons<X, Rest> {
    type Row = HCons<X::Ty, Rest::Row>;
    fn into_many(self) -> Many<'s, H, Self::Row> {
        self.tail.into_many().prepend::<X::Ty>(self.head.weaken())
    }
}
