//! Lists of handles, typed by a row whose length may be known only at run time.

use super::{data::*, handle::*, scope::*, *};
use crate::types::*;
use std::{collections::VecDeque, marker::PhantomData};

/// Handles of kind `H`, at the image under `F` of each type.
pub struct Via<H, F>(Invariant<(H, F)>);
impl<H, F> IsHandle for Via<H, F> {}
impl<H: Shared, F: TypeFn> Shared for Via<H, F> {}
impl<H: Handle, F: TypeFn> Handle for Via<H, F> {
    type At<'s, T: Ty> = H::At<'s, F::Of<T>>;
    const WIDTH: usize = H::WIDTH;
    fn raw<T: Ty>(handle: Self::At<'_, T>, key: Key) -> Raw {
        H::raw::<F::Of<T>>(handle, key)
    }
    fn wrap<'s, T: Ty>(raw: Raw, key: Key) -> Self::At<'s, T> {
        H::wrap::<F::Of<T>>(raw, key)
    }
    fn variable(raw: Raw, store: &Store, key: Key) -> Option<VarId> {
        H::variable(raw, store, key)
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
    /// The same position, which holds an equal type.
    pub fn holding<B: Ty>(self, _: Is<A, B>) -> Index<L, B> {
        Index::assume(self.0)
    }
    /// One position holds one type.
    pub fn same<B: Ty>(self, other: Index<L, B>) -> Option<Is<A, B>> {
        if self.0 == other.0 { Some(Is::ASSUMED) } else { None }
    }
    /// The position of the same item, once the row has a `B` in front.
    pub fn after<B: Ty>(self) -> Index<HCons<B, L>, A> {
        Index::assume(self.0 + 1)
    }
}

impl<B: Ty, L: Ty, A: Ty> Index<HCons<B, L>, A> {
    /// Evidence that this is the first position, or else its position among the rest.
    pub fn split(self) -> Result<Is<A, B>, Index<L, A>> {
        if self.0 == 0 { Ok(Is::ASSUMED) } else { Err(Index::assume(self.0 - 1)) }
    }
}

impl<L: Ty> Rep<'_, L, kind::Row> {
    /// Gives `with` the position in this row that `index` has in its image under a family.
    pub fn preimage<F: Family, B: Ty, R>(
        self,
        index: Index<Apply<F, L>, B>,
        with: impl for<'x> FnOnce(Index<L, Item<'x>>, Is<B, <ItemOf<F> as TypeFn>::Of<Item<'x>>>) -> R,
    ) -> R {
        with(Index::assume(index.0), Is::ASSUMED)
    }
}

/// The type of one item of a row.
type Item<'x> = Hidden<'x, 'I'>;

/// The data of a [`Many`].
#[derive(Clone, Default)]
pub struct Items(pub(super) VecDeque<Raw>);

impl<D: Compact> FromIterator<D> for Items {
    fn from_iter<I: IntoIterator<Item = D>>(items: I) -> Self {
        Items(items.into_iter().map(D::raw).collect::<Vec<_>>().into())
    }
}

impl Items {
    pub(super) fn iter<D: Compact>(&self) -> impl DoubleEndedIterator<Item = D> + ExactSizeIterator {
        self.0.iter().map(|&raw| D::from_raw(raw))
    }
    pub(super) fn data<D: Compact>(&self) -> Vec<D> {
        self.iter().collect()
    }
    fn map(mut self, change: &mut dyn FnMut(u32, Raw) -> Raw) -> Items {
        for (at, raw) in self.0.iter_mut().enumerate() {
            *raw = change(at as u32, *raw);
        }
        self
    }
}

handles! {
    /// A handle of kind `H` for each type in the row `T`.
    Many<H>(Items);
}

impl<H: Shared, L> Clone for Many<'_, H, L> {
    fn clone(&self) -> Self {
        Many::assume(self.0.clone())
    }
}

impl<H, L> Many<'_, H, L> {
    /// The number of items.
    pub fn len(&self) -> usize {
        self.0.0.len()
    }
    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.0.is_empty()
    }
}

impl<H: Handle> Many<'_, H, HNil> {
    /// No items.
    pub fn none() -> Self {
        Many::assume(Items::default())
    }
}

impl<'s, H: Handle, L: Ty> Many<'s, H, L> {
    /// These, with one more in front.
    pub fn prepend<A: Ty>(mut self, item: H::At<'s, A>) -> Many<'s, H, HCons<A, L>> {
        self.0.0.push_front(H::raw::<A>(item, KEY));
        Many::assume(self.0)
    }
    /// The item at a position.
    pub fn get<A: Ty>(&self, index: Index<L, A>) -> H::At<'s, A>
    where
        H: Shared,
    {
        H::wrap::<A>(self.0.0[index.position()], KEY)
    }
    /// Maps each item, from first to last. The closure is generic in the item's type.
    pub fn each<To: Handle>(
        self,
        mut change: impl for<'x> FnMut(Index<L, Item<'x>>, H::At<'s, Item<'x>>) -> To::At<'s, Item<'x>>,
    ) -> Many<'s, To, L> {
        Many::assume(
            self.0.map(&mut |at, raw| {
                To::raw::<Item>(change(Index::assume(at), H::wrap::<Item>(raw, KEY)), KEY)
            }),
        )
    }
    /// Induction on the row: `with` is given evidence that it is empty, or that it is not.
    pub fn matching<R>(
        self,
        with: impl for<'x> FnOnce(Result<Is<L, HCons<Item<'x>, Hidden<'x, 'L'>>>, Is<L, HNil>>, Self) -> R,
    ) -> R {
        with(if self.is_empty() { Err(Is::ASSUMED) } else { Ok(Is::ASSUMED) }, self)
    }
}

impl<'s, H: Handle, A: Ty, L: Ty> Many<'s, H, HCons<A, L>> {
    /// The first item, and the rest.
    pub fn split(mut self) -> (H::At<'s, A>, Many<'s, H, L>) {
        let Some(first) = self.0.0.pop_front() else { ill_formed() };
        (H::wrap::<A>(first, KEY), Many::assume(self.0))
    }
}

impl<'s, H: Handle, F: KeepsData, L: Ty> Many<'s, Via<H, F>, L> {
    /// The same handles, typed by the image of the row.
    pub fn applied(self) -> Many<'s, H, Apply<F, L>> {
        Many::assume(self.0)
    }
    /// The inverse of [`applied`](Self::applied). The singleton shows that `L` is a row.
    pub fn from_applied(_: Rep<'s, L, kind::Row>, items: Many<'s, H, Apply<F, L>>) -> Self {
        Many::assume(items.0)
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
