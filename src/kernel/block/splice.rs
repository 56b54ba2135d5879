//! Evidence that one row is another with a tuple's fields in place of the tuple.

use crate::kernel::{scope::*, table::TypeId, *};
use crate::types::{Erased as E, kind::Row, shape::Tag, *};
use std::marker::PhantomData;

/// The row `W` is the row `L` with the items of `M` in place of one `Tuple<M>`.
pub struct Splice<'s, L, M, W> {
    at: u32,
    width: usize,
    row: TypeId,
    marker: Marker<'s, (L, M, W)>,
}
always_copy!(Splice<'s, L, M, W>);

/// What to do with a spliced row.
pub trait WithSplice<'s, L: Ty> {
    /// What it gives.
    type Out;
    /// Takes the evidence.
    fn with<M: Ty, W: Ty>(self, splice: Splice<'s, L, M, W>) -> Self::Out;
}

impl<'s, Lang> Scope<'s, Lang> {
    /// Succeeds if the row has a tuple at that position.
    pub fn splice<L: Ty, W: WithSplice<'s, L>>(
        self,
        row: Rep<'s, L, Row>,
        at: usize,
        with: W,
    ) -> Result<W::Out, W> {
        let mut state = self.state();
        let types = &mut state.store.types;
        let mut items: Vec<_> = types.items(row.0).collect();
        let Some(tuple) = items.get(at).map(|&ty| types.node(ty)).filter(|ty| ty.tag == Tag::Tuple) else {
            return Err(with);
        };
        let others = items.len() - 1;
        items.splice(at..=at, types.items(tuple.first));
        let (width, row) = (items.len() - others, types.row(&items));
        drop(state);
        Ok(with.with::<E, E>(Splice { at: at as u32, width, row, marker: PhantomData }))
    }
}

impl<'s, L: Ty, M: Ty, W: Ty> Splice<'s, L, M, W> {
    /// The singleton of `W`.
    pub fn row(self) -> Rep<'s, W, Row> {
        Rep::assume(self.row)
    }
    /// The items, with what `fields` makes of the tuple in its place.
    pub fn spread<H: Handle>(
        self,
        items: Many<'s, H, L>,
        fields: impl FnOnce(H::At<'s, Tuple<M>>) -> Many<'s, H, M>,
    ) -> Many<'s, H, W> {
        let (at, mut items) = (self.at as usize, items.0);
        let fields = fields(H::wrap::<Tuple<M>>(items[at], KEY));
        items.splice(at..=at, fields.0);
        Many::assume(items)
    }
    /// The items, with what `tuple` makes of the fields in their place.
    pub fn gather<H: Handle>(
        self,
        items: Many<'s, H, W>,
        tuple: impl FnOnce(Many<'s, H, M>) -> H::At<'s, Tuple<M>>,
    ) -> Many<'s, H, L> {
        let (at, mut items) = (self.at as usize, items.0);
        let tuple = tuple(Many::assume(items.drain(at..at + self.width).collect()));
        items.insert(at, H::raw::<Tuple<M>>(tuple, KEY));
        Many::assume(items)
    }
}
