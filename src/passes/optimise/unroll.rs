//! Inlines a small recursive function into itself, once. That halves its calls, and a call that
//! would return at once is never made.

use crate::block::{FunView::*, Statement::Function, *};
use crate::{types::*, *};
use std::cell::Cell;
use std::ops::ControlFlow::{Break, Continue};

/// In statements.
const LARGEST: u32 = 24;

/// `None` if there was nothing to do.
pub(super) fn unroll<T: Ty>(program: &Program<Cps, T>) -> Option<Program<Cps, T>> {
    program.functions(0).find(|(it, _)| it.mentions_itself && !it.loops && it.size <= LARGEST)?;
    let (in_copy, changed) = (Cell::new(false), Cell::new(false));
    let result = program.convert::<Cps, Id>(|b, body, pass| {
        fresh(&b.scope(), |(n, ..)| match body.view(n) {
            Function(Functions(group)) => {
                Break(group.on_demand(b, pass, |b, pass, after| after.rest.run_with(b, pass)))
            }
            Function(Call(f, args, rest))
                if let Some((callee, facts)) = b.known_function(f)
                    && facts.within
                    && facts.size <= LARGEST
                    && !in_copy.replace(true) =>
            {
                let ty = b.first(rest.params(b));
                let result =
                    b.join(ty, |b, to| callee.enter(b).apply(b, args).returning(b, to).run_with(b, pass));
                in_copy.set(false);
                changed.set(true);
                Continue(rest.given(b, result))
            }
            other => other.keep(b, pass),
        })
    });
    changed.get().then_some(result)
}
