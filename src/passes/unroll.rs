//! Inlines a small recursive function into itself, once. That halves its calls, and a call that
//! would return at once is never made.

use crate::block::{keep, *};
use crate::{types::*, *};

/// In statements.
const LARGEST: u32 = 24;

/// `None` if there was nothing to do.
pub(super) fn unroll<T: Ty>(program: &Program<Cps, T>) -> Option<Program<Cps, T>> {
    program.functions(0).find(|(it, _)| it.mentions_itself && !it.loops && it.size <= LARGEST)?;
    let mut pass = Unroll { in_copy: false, changed: false };
    let result = program.translate(&mut pass);
    pass.changed.then_some(result)
}

struct Unroll {
    in_copy: bool,
    changed: bool,
}

impl Pass for Unroll {
    type From = Cps;
    type To = Cps;
    type Map = Id;

    keep!(if0, case, label, jump, tail_call);

    fn functions<'s, F: Stacked, G: Ty>(
        &mut self,
        b: &mut Block<'s, Cps, F>,
        group: Group<'s, F, Reads<Self>, G>,
    ) -> Next<'s, F, Self> {
        Next::End(group.on_demand(b, self, |b, pass, after| after.rest.translate(b, pass)))
    }
    fn call<'s, F: Stacked, S: Ty, T: Ty>(
        &mut self,
        b: &mut Block<'s, Cps, F>,
        f: Val<'s, Cont<S>>,
        args: Args<'s, S, Ret<T>>,
        rest: Body<'s, F, Reads<Self>, HList![T]>,
    ) -> Next<'s, F, Self> {
        let result = match b.known_function(f) {
            Some((callee, facts)) if facts.within && facts.size <= LARGEST && !self.in_copy => {
                (self.in_copy, self.changed) = (true, true);
                let ty = b.first(rest.params(b));
                let result =
                    b.join(ty, |b, to| callee.enter(b).apply(b, args).returning(b, to).translate(b, self));
                self.in_copy = false;
                result
            }
            _ => b.call(f, args),
        };
        Next::Body(rest.open(b, hlist![result]))
    }
}
