//! Binders for the items of a row whose length is known only at run time.

use super::*;
use crate::kernel::{scope::*, *};
use crate::types::{Erased, Ty};

/// Makes a term of sort `S` that binds something of kind `To` for an item of kind `From`, as
/// `let x = item in ..` does. It is a trait because a closure cannot be generic.
pub trait Nest<From: Handle, To: Handle, S: Sort> {
    /// Puts a binder for `item` round what `rest` makes.
    fn around<'s, A: Ty, R: Ty>(
        &self,
        b: &Scope<'s, S::Language>,
        item: From::At<'s, A>,
        rest: impl for<'i> FnOnce(&Inner<'i, 's, Scope<'i, S::Language>>, To::At<'i, A>) -> Term<'i, S, R>,
    ) -> Term<'s, S, R>;
}

impl<'s, From: Handle, L: Ty> Many<'s, From, L> {
    /// Binds each item by `nest`, the first outermost. `body` goes innermost, and sees them all.
    pub fn nest<To: Handle, S: Sort, R: Ty>(
        self,
        b: &Scope<'s, S::Language>,
        nest: impl Nest<From, To, S>,
        body: impl for<'i> FnOnce(&Inner<'i, 's, Scope<'i, S::Language>>, Many<'i, To, L>) -> Term<'i, S, R>,
    ) -> Term<'s, S, R> {
        let body = |bound| body(&b.inner(), Many::assume(bound)).0;
        Term::assume(from(b, &nest, &self.0, Vec::with_capacity(self.len()), body))
    }
}

/// One lifetime serves for every scope here, since `around` and `body` are generic in theirs.
fn from<From: Handle, To: Handle, S: Sort>(
    b: &Scope<'_, S::Language>,
    nest: &impl Nest<From, To, S>,
    items: &[Raw],
    mut bound: Vec<Raw>,
    body: impl FnOnce(Vec<Raw>) -> u32,
) -> u32 {
    let Some(&item) = items.get(bound.len()) else { return body(bound) };
    let term = nest.around::<Erased, Erased>(b, From::wrap::<Erased>(item, KEY), |_, x| {
        bound.push(To::raw::<Erased>(x, KEY));
        Term::assume(crate::stack::deep(|| from(b, nest, items, bound, body)))
    });
    term.0
}
