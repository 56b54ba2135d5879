//! Removes the bindings that the translations make only because a rule needs a value.
//!
//! ```text
//! let x <- return v in m   =>   m[v/x]      if v is small, and x is used once at most
//! ```

use crate::cbpv::{Build, Cbpv, Comp, CompView};
use crate::{types::*, view::Any, *};

/// Puts small values in place of the variables that are used once. Nothing is copied.
pub fn inline_values<T: Ty>(program: &Program<Cbpv, T>) -> Program<Cbpv, T> {
    let uses = program.uses();
    program.transform(|b, main| main.through_sort::<Comp>(b, |b, m| inline(b, &uses, m)))
}

fn inline<'s, 'x>(b: &Scope<'s, Cbpv>, uses: &Uses, m: Input<'s, Comp, Any<'x>>) -> Term<'s, Comp, Any<'x>> {
    m.matching(b, |view| match view {
        CompView::To(_, first, rest) => {
            let first = first.through(b, |b, m| inline(b, uses, m));
            match b.returned(first).filter(|&value| uses.of(b, rest) <= 1 && b.is_small(value)) {
                Some(value) => inline(b, uses, rest.open(b, value)),
                None => b.to(first, rest.through(b, |b, m| inline(b, uses, m))),
            }
        }
        _ => m.descend(b, |b, m| inline(b, uses, m)),
    })
}
