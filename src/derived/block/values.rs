//! Builders that are made of the kernel's rules, and so need no trust.

use super::*;
use crate::{EachItem, Index, Rep, Reps, types::*};

impl<'s, L: BlockLanguage, F> Block<'s, L, F> {
    /// Every field of a tuple.
    pub fn fields<R: Ty>(&mut self, tuple: Val<'s, Tuple<R>>) -> Vals<'s, R> {
        self.items(self.first(self.type_of(tuple))).map(Fields(self, tuple))
    }
}

struct Fields<'a, 's, L, F, R>(&'a mut Block<'s, L, F>, Val<'s, Tuple<R>>);

impl<'s, L: BlockLanguage, F, R: Ty> EachItem<'s, Reps, Values, R> for Fields<'_, 's, L, F, R> {
    fn item<A: Ty>(&mut self, i: Index<R, A>, _: Rep<'s, A>) -> Val<'s, A> {
        self.0.field(self.1, i)
    }
}
