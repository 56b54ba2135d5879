//! Evidence that one row is another with a tuple's fields in place of the tuple.

use crate::types::{kind::Row, *};
use crate::{
    Handle, Is, Many, Rep, TypeView, fresh, storage::Append, storage::Hides, storage::Packed, view::Name,
    view::RowView,
};
use std::marker::PhantomData;

/// The row `W` is the row `L` with the items of `M` in place of one `Tuple<M>`.
pub struct Splice<'s, L, M, W> {
    row: Rep<'s, W, Row>,
    cuts: Packed<'s, Cuts<L, M>, W>,
}

impl<L, M, W> Copy for Splice<'_, L, M, W> {}
impl<L, M, W> Clone for Splice<'_, L, M, W> {
    fn clone(&self) -> Self {
        *self
    }
}

/// `L = Front ++ [Tuple<M>] ++ Back`, `Tail = M ++ Back`, and `W = Front ++ Tail`.
struct Cuts<L, M>(PhantomData<(L, M)>);
impl<L: Ty, M: Ty> Hides for Cuts<L, M> {
    type Parts<W: Ty, Front: Ty, Back: Ty, Tail: Ty> =
        (Append<Front, HCons<Tuple<M>, Back>, L>, Append<M, Back, Tail>, Append<Front, Tail, W>);
}

impl<'s, 'x, L: Ty, N, O> Splice<'s, L, Hidden<'x, 'L', N>, Hidden<'x, 'W', O>> {
    /// Succeeds if the row has a tuple at that position. The names are for its fields and the new row.
    pub fn new(names: (Name<'s, 'x, N>, Name<'s, 'x, O>), row: Rep<'s, L, Row>, at: usize) -> Option<Self> {
        fresh(&names.0.scope(), |(for_cut, for_item, for_tail, ..)| {
            let (cut, front, rest) = row.split_at(for_cut, at);
            let RowView::HCons(is_rest, item, back) = rest.view(for_item) else { return None };
            let TypeView::Tuple(is_item, fields) = item.view(names.0) else { return None };
            let is_rest = is_item.both::<HCons<Hole, Hole<1>>, _, _>(refl(back)).then(is_rest);
            let (inner, tail) = back.after(for_tail, fields);
            let (outer, row) = tail.after(names.1, front);
            Some(Splice::of(row, cut.cast(Is::REFL, is_rest.sym(), Is::REFL), inner, outer))
        })
    }
}

fn refl<T: Ty>(_: Rep<'_, T, Row>) -> Is<T, T> {
    Is::REFL
}

impl<'s, L: Ty, M: Ty, W: Ty> Splice<'s, L, M, W> {
    fn of<Front: Ty, Back: Ty, Tail: Ty>(
        row: Rep<'s, W, Row>,
        cut: Append<Front, HCons<Tuple<M>, Back>, L>,
        inner: Append<M, Back, Tail>,
        outer: Append<Front, Tail, W>,
    ) -> Self {
        Splice { row, cuts: Packed::new::<Front, Back, Tail>((cut, inner, outer)) }
    }
    /// The singleton of `W`.
    pub fn row(self) -> Rep<'s, W, Row> {
        self.row
    }
    /// The items, with what `fields` makes of the tuple in its place.
    pub fn spread<H: Handle>(
        self,
        items: Many<'s, H, L>,
        fields: impl FnOnce(H::At<'s, Tuple<M>>) -> Many<'s, H, M>,
    ) -> Many<'s, H, W> {
        self.cuts.with(|(cut, inner, outer)| {
            let (front, rest) = cut.split(items);
            let (tuple, back) = rest.split();
            outer.join(front, inner.join(fields(tuple), back))
        })
    }
    /// The items, with what `tuple` makes of the fields in their place.
    pub fn gather<H: Handle>(
        self,
        items: Many<'s, H, W>,
        tuple: impl FnOnce(Many<'s, H, M>) -> H::At<'s, Tuple<M>>,
    ) -> Many<'s, H, L> {
        self.cuts.with(|(cut, inner, outer)| {
            let (front, tail) = outer.split(items);
            let (fields, back) = inner.split(tail);
            cut.join(front, back.prepend::<Tuple<M>>(tuple(fields)))
        })
    }
}
