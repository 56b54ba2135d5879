//! Rows that are joined, gathered or grown while a pass runs.

use super::{data::*, env::Env, handle::*, many::Items, scope::*, *};
use crate::types::{kind::Row, *};
use std::marker::PhantomData;

/// Evidence that the row or signature `W` is the row `L` and then `Rest`.
pub struct Append<L, Rest, W>(pub(super) u32, Invariant<(L, Rest, W)>);
always_copy!(Append<L, Rest, W>);

impl<L, Rest, W> Append<L, Rest, W> {
    pub(super) fn assume(length: u32) -> Self {
        Append(length, PhantomData)
    }
}

impl<Rest: Ty> Append<HNil, Rest, Rest> {
    /// Nothing comes before the rest.
    pub const NONE: Self = Append(0, PhantomData);
}

impl<L: Ty, Rest: Ty, W: Ty> Append<L, Rest, W> {
    /// With one more item in front.
    pub fn prepend<A: Ty>(self) -> Append<HCons<A, L>, Rest, HCons<A, W>> {
        Append::assume(self.0 + 1)
    }
    /// The same, at equal types.
    pub fn cast<M: Ty, R: Ty, X: Ty>(self, _: Is<L, M>, _: Is<Rest, R>, _: Is<W, X>) -> Append<M, R, X> {
        Append::assume(self.0)
    }
    /// One list after the other.
    pub fn join<'s, H>(self, mut front: Many<'s, H, L>, mut back: Many<'s, H, Rest>) -> Many<'s, H, W> {
        front.0.0.append(&mut back.0.0);
        Many::assume(front.0)
    }
    /// The inverse of [`join`](Self::join).
    pub fn split<'s, H>(self, mut items: Many<'s, H, W>) -> (Many<'s, H, L>, Many<'s, H, Rest>) {
        let back = Items(items.0.0.split_off(self.0 as usize));
        (Many::assume(items.0), Many::assume(back))
    }
}

/// A kind that lists are of: [`Row`] or [`Signature`](kind::Signature).
pub trait ListKind: Sealed {}
impl Sealed for Row {}
impl ListKind for Row {}
impl Sealed for kind::Signature {}
impl ListKind for kind::Signature {}

type Front<'x, N> = Hidden<'x, 'L', N>;
type Back<'x, N> = Hidden<'x, 'R', N>;
type Whole<'x, N> = Hidden<'x, 'W', N>;

impl<'s, T: Ty, K: ListKind> Rep<'s, T, K> {
    /// This row or signature, with the items of `front` before its own.
    pub fn after<'x, N, L: Ty>(
        self,
        name: Name<'s, 'x, N>,
        front: Rep<'s, L, Row>,
    ) -> (Append<L, T, Whole<'x, N>>, Rep<'s, Whole<'x, N>, K>) {
        let types = &mut name.b.state().store.types;
        let items: Vec<_> = types.items(front.0).collect();
        (Append::assume(items.len() as u32), Rep::assume(types.prepend(&items, self.0)))
    }
    /// Its first `most` items, or as many as it starts with, and the rest.
    pub fn split_at<'x, N>(
        self,
        name: Name<'s, 'x, N>,
        most: usize,
    ) -> (Append<Front<'x, N>, Back<'x, N>, T>, Rep<'s, Front<'x, N>, Row>, Rep<'s, Back<'x, N>, K>) {
        let types = &mut name.b.state().store.types;
        let items: Vec<_> = types.items(self.0).take(most).collect();
        let back = items.iter().fold(self.0, |rest, _| types.node(rest).second);
        (Append::assume(items.len() as u32), Rep::assume(types.row(&items)), Rep::assume(back))
    }
}

/// A list being gathered. Its row `L` is that of whatever it holds when it is finished.
pub struct Gather<'s, H, L>(Items, Invariant<(&'s (), H, L)>);

impl<'s, 'x, H: Typed, N> Gather<'s, H, Hidden<'x, 'E', N>> {
    /// An empty one.
    pub fn new(_: Name<'s, 'x, N>) -> Self {
        Gather(Items::default(), PhantomData)
    }
}

impl<'s, H: Typed, L: Ty> Gather<'s, H, L> {
    /// Adds an item at the end, and gives its position.
    pub fn push<A: Ty>(&mut self, item: H::At<'s, A>) -> Index<L, A> {
        self.0.0.push_back(H::raw::<A>(item, KEY));
        Index::assume(self.0.0.len() as u32 - 1)
    }
    /// The items.
    pub fn finish(self) -> Many<'s, H, L> {
        Many::assume(self.0)
    }
}

handles! {
    /// A handle of kind `H` for each type in the row `T`, as a context of de Bruijn indices has.
    /// Unlike a [`Many`], it is `Copy`: it grows in constant time, and is searched in logarithmic time.
    Environment<H>((Env, Word)) shared;
}

impl<'s, H: Shared> Environment<'s, H, HNil> {
    /// No items.
    pub fn empty<Lang>(b: &Scope<'s, Lang>) -> Self {
        Environment::assume((b.state().chains.root(0), Word(0)))
    }
}

impl<'s, H: Shared, L: Ty> Environment<'s, H, L> {
    /// These, with one more in front.
    pub fn prepend<A: Ty, Lang>(
        self,
        b: &Scope<'s, Lang>,
        item: H::At<'s, A>,
    ) -> Environment<'s, H, HCons<A, L>> {
        let ((env, Word(length)), item) = (self.0, H::raw::<A>(item, KEY));
        Environment::assume((b.state().chains.bind(env, length + 1, item), Word(length + 1)))
    }
    /// The item at a position.
    pub fn get<A: Ty, Lang>(self, b: &Scope<'s, Lang>, index: Index<L, A>) -> H::At<'s, A> {
        let (env, Word(length)) = self.0;
        let Some(item) = b.state().chains.get(env, length - index.0) else { ill_formed() };
        H::wrap::<A>(item, KEY)
    }
}
