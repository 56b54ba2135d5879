//! Shorthands for the singletons of common types, and for positions in a row that is known only at run time.

use crate::kernel::*;
use crate::types::{kind::Row, *};

impl<'s, A: Ty> Rep<'s, A> {
    /// The singleton of `A -> B`. [`Scope::fill`] and [`Scope::fill2`] make any other type from its parts.
    pub fn arrow<L, B: Ty>(self, b: &Scope<'s, L>, result: Rep<'s, B>) -> Rep<'s, Fun<A, B>> {
        b.fill2::<Fun<Hole, Hole<1>>, _, _, _, _, _>(self, result)
    }
    /// The singleton of `A * B`.
    pub fn pair<L, B: Ty>(self, b: &Scope<'s, L>, second: Rep<'s, B>) -> Rep<'s, Pair<A, B>> {
        b.fill2::<Pair<Hole, Hole<1>>, _, _, _, _, _>(self, second)
    }
}

impl<'s, R: Ty> Rep<'s, R, Row> {
    /// The singleton of the tuple that has these fields.
    pub fn tuple<L>(self, b: &Scope<'s, L>) -> Rep<'s, Tuple<R>> {
        b.fill::<Tuple<Hole>, _, _>(self)
    }
    /// The singleton of the sum that has these summands.
    pub fn sum<L>(self, b: &Scope<'s, L>) -> Rep<'s, Sum<R>> {
        b.fill::<Sum<Hole>, _, _>(self)
    }
    /// The index of `position`, if the row has the type `item` there. It takes time in the row's length.
    pub fn index<L, A: Ty>(self, b: &Scope<'s, L>, position: usize, item: Rep<'s, A>) -> Option<Index<R, A>> {
        *b.items(self).collect(|index, ty| Some(index.holding(b.same(ty, item)?))).get(position)?
    }
}
