//! Removes the bindings that the translations make only because a rule needs a value.
//!
//! ```text
//! let x <- return v in m   =>   m[v/x]      if v is small, and x is used once at most
//! ```

use crate::cbpv::{Build, Cbpv, Comp, Rewrite};
use crate::{types::*, *};

/// Puts small values in place of the variables that are used once. Nothing is copied.
pub fn inline_values<T: Ty>(program: &Program<Cbpv, T>) -> Program<Cbpv, T> {
    program.rewrite(&mut Inline(program.uses()))
}

struct Inline(Uses);

impl Rewrite for Inline {
    fn to<'s, A: Ty, B: Ty>(
        &mut self,
        b: &Scope<'s, Cbpv>,
        first: Input<'s, Comp, Returner<A>>,
        rest: Input<'s, Comp, Bind<A, B>>,
    ) -> Term<'s, Comp, B> {
        let first = first.rewrite(b, self);
        match b.returned(first).filter(|&value| self.0.of(b, rest) <= 1 && b.is_small(value)) {
            Some(value) => rest.open(b, value).rewrite(b, self),
            None => b.to(first, rest.rewrite(b, self)),
        }
    }
}
