//! Inlines a small recursive function into itself, once. That halves its calls, and a call that
//! would return at once is never made.

use super::{Here, R};
use crate::block::{FunctionView::*, Statement::Function, *};
use crate::{types::*, *};
use std::ops::ControlFlow::{Break, Continue};

/// In statements.
const LARGEST: u32 = 24;

/// `None` if there was nothing to do.
pub(super) fn unroll<T: Ty>(program: &Program<Cps, T>) -> Option<Program<Cps, T>> {
    program.functions(0).find(|(it, _)| it.mentions_itself && !it.loops && it.size <= LARGEST)?;
    let mut pass = Unroll { in_copy: false, changed: false };
    let result = program.run(&mut pass);
    pass.changed.then_some(result)
}

struct Unroll {
    in_copy: bool,
    changed: bool,
}

impl Translator for Unroll {
    type From = Cps;
    type To = Cps;
    type Map = Id;

    fn step<'s, F: Stacked>(&mut self, b: &mut Here<'s, F>, body: Body<'s, F, R, HNil>) -> Flow<'s, F, Self> {
        fresh(&b.scope(), |(n, ..)| match body.view(n) {
            Function(Functions(group)) => Break(group.when_needed(b, self, |b, pass, after| after.rest.run_with(b, pass))),
            Function(Call(f, args, rest))
                if let Some((callee, facts)) = b.known_function(f)
                    && facts.within && facts.size <= LARGEST && !self.in_copy =>
            {
                (self.in_copy, self.changed) = (true, true);
                let ty = b.first(rest.params(b));
                let result = b.join(ty, |b, to| callee.enter(b).apply(b, args).returning(b, to).run_with(b, self));
                self.in_copy = false;
                Continue(rest.given(b, result))
            }
            statement => statement.keep(b, self),
        })
    }
}
