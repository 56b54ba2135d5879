//! Lists of handles that grow at the front, as a context of de Bruijn indices does.

use super::{env::Env, is::rewritable, scope::*, *};
use crate::types::*;
use std::marker::PhantomData;

/// A handle of kind `H` for each type in the row `L`. Unlike a [`Many`], it is `Copy`: it grows in
/// constant time, and is searched in logarithmic time.
pub struct Environment<'s, H, L>(Env, u32, Marker<'s, (H, L)>);
always_copy!(Environment<'s, H, L>);
rewritable!(Environment<'s, H>(0, 1));

impl<'s, H: Shared> Environment<'s, H, HNil> {
    /// No items.
    pub fn empty<Lang>(b: &Scope<'s, Lang>) -> Self {
        Environment(b.state().chains.root(0), 0, PhantomData)
    }
}

impl<'s, H: Shared, L: Ty> Environment<'s, H, L> {
    /// These, with one more in front.
    pub fn prepend<A: Ty, Lang>(
        self,
        b: &Scope<'s, Lang>,
        item: H::At<'s, A>,
    ) -> Environment<'s, H, HCons<A, L>> {
        let length = self.1 + 1;
        Environment(b.state().chains.bind(self.0, length, H::raw::<A>(item, KEY)), length, PhantomData)
    }
    /// The item at a position.
    pub fn get<A: Ty, Lang>(self, b: &Scope<'s, Lang>, index: Index<L, A>) -> H::At<'s, A> {
        let item = b.state().chains.get(self.0, self.1 - index.0);
        H::wrap::<A>(item.unwrap_or_else(|| ill_formed()), KEY)
    }
}
