//! Evidence that one type of structures is another with some of its boxes left out.

use super::Cbuv;
use crate::kernel::{scope::*, table::*, *};
use crate::stack::deep;
use crate::types::{Erased, shape::Tag, *};
use std::marker::PhantomData;

/// Evidence that `P` is `U` less some boxes, and that the shapes of both are known.
pub struct Layout<'s, U, P>(TypeId, TypeId, Marker<'s, (U, P)>);
always_copy!(Layout<'s, U, P>);

/// The cases of [`Layout::case`].
pub trait LayoutCases<'s, U: Ty, P: Ty> {
    /// What the analysis gives.
    type Out;
    /// No box is left out.
    fn same(self, is: Is<U, P>) -> Self::Out;
    /// The outermost box is left out.
    fn boxed<V: Ty>(self, is: Is<RefVal<Boxed<V>>, U>, contents: Layout<'s, V, P>) -> Self::Out;
    /// Both are tuples.
    fn fields<A: Ty, L: Ty, B: Ty, M: Ty>(
        self,
        boxed: Is<Tuple<HCons<A, L>>, U>,
        unboxed: Is<Tuple<HCons<B, M>>, P>,
        first: Layout<'s, A, B>,
        others: Layout<'s, Tuple<L>, Tuple<M>>,
    ) -> Self::Out;
    /// Both are sums.
    fn summands<A: Ty, L: Ty, B: Ty, M: Ty>(
        self,
        boxed: Is<Sum<HCons<A, L>>, U>,
        unboxed: Is<Sum<HCons<B, M>>, P>,
        first: Layout<'s, A, B>,
        others: Layout<'s, Sum<L>, Sum<M>>,
    ) -> Self::Out;
}

impl<'s, U: Ty, P: Ty> Layout<'s, U, P> {
    pub(super) fn assume(boxed: TypeId, unboxed: TypeId) -> Self {
        Layout(boxed, unboxed, PhantomData)
    }
    /// The two types.
    pub fn types(self) -> (Rep<'s, U>, Rep<'s, P>) {
        (Rep::assume(self.0), Rep::assume(self.1))
    }
    /// The layout that keeps every box of `U`.
    pub fn kept(self) -> Layout<'s, U, U> {
        Layout::assume(self.0, self.0)
    }
    /// Evidence that no box is left out, if none is.
    pub fn unchanged(self) -> Option<Is<U, P>> {
        (self.0 == self.1).then_some(Is::ASSUMED)
    }
    /// The number of shapes of `P`.
    pub fn shapes(self, b: &Scope<'s, Cbuv>) -> usize {
        shapes(&b.state().store.types, self.1)
    }
    /// Case analysis.
    pub fn case<C: LayoutCases<'s, U, P>>(self, b: &Scope<'s, Cbuv>, cases: C) -> C::Out {
        type E = Erased;
        if let Some(is) = self.unchanged() {
            return cases.same(is);
        }
        let mut state = b.state();
        let types = &mut state.store.types;
        let TypeNode { tag, first, .. } = types.node(self.0);
        if tag == Tag::RefVal {
            let contents = Layout::assume(types.first(first), self.1);
            drop(state);
            return cases.boxed::<E>(Is::ASSUMED, contents);
        }
        let [u, p] = [first, types.first(self.1)].map(|row| types.node(row));
        let [u_rest, p_rest] = [u, p].map(|row| types.unary(tag, row.second));
        drop(state);
        let first = Layout::assume(u.first, p.first);
        if tag == Tag::Tuple {
            cases.fields::<E, E, E, E>(Is::ASSUMED, Is::ASSUMED, first, Layout::assume(u_rest, p_rest))
        } else {
            cases.summands::<E, E, E, E>(Is::ASSUMED, Is::ASSUMED, first, Layout::assume(u_rest, p_rest))
        }
    }
}

pub(super) fn shapes(types: &Types, ty: TypeId) -> usize {
    let node = types.node(ty);
    let parts = || types.items(node.first).map(|part| deep(|| shapes(types, part)));
    match node.tag {
        Tag::Tuple => parts().product(),
        Tag::Sum => parts().sum(),
        _ => 1,
    }
}

/// A layout for the reference `ty` that has at most `shapes` shapes, of at most `fields` fields each.
/// Only an outermost sum is unboxed.
pub(super) fn unboxed(types: &mut Types, ty: TypeId, shapes: usize, fields: usize) -> TypeId {
    match items_in_box(types, ty, Tag::Sum, shapes) {
        Some(summands) if !summands.is_empty() => {
            let summands: Vec<_> = summands.into_iter().map(|it| flat(types, it, &mut { fields })).collect();
            let row = types.row(&summands);
            types.unary(Tag::Sum, row)
        }
        _ => flat(types, ty, &mut { fields }),
    }
}

/// A layout of one shape, which uses up some of `fields`.
fn flat(types: &mut Types, ty: TypeId, fields: &mut usize) -> TypeId {
    if let Some(items) = items_in_box(types, ty, Tag::Tuple, *fields) {
        *fields -= items.len();
        let items: Vec<_> = items.into_iter().map(|item| deep(|| flat(types, item, fields))).collect();
        let row = types.row(&items);
        return types.unary(Tag::Tuple, row);
    }
    let is_number = |&contents: &TypeId| matches!(types.node(contents).tag, Tag::IntVal | Tag::FloatVal);
    in_box(types, ty).filter(is_number).unwrap_or(ty)
}

fn in_box(types: &Types, reference: TypeId) -> Option<TypeId> {
    let atom = types.node(types.first(reference));
    (atom.tag == Tag::Boxed).then_some(atom.first)
}

/// The items of the tuple or sum in a box, if they are references, and at most `limit`.
fn items_in_box(types: &Types, reference: TypeId, tag: Tag, limit: usize) -> Option<Vec<TypeId>> {
    let contents = Some(types.node(in_box(types, reference)?)).filter(|contents| contents.tag == tag)?;
    let items: Vec<_> = types.items(contents.first).take(limit.saturating_add(1)).collect();
    (items.len() <= limit && items.iter().all(|&item| types.node(item).tag == Tag::RefVal)).then_some(items)
}
