//! Copies of a function for some of its calls, which `simplify` makes as it goes.
//!
//! ```text
//! let rec f (g, x) = .. f (g, y) .. in f (h, z)  =>  let rec f' (x) = .. f' (y) .. in f' (z)
//! let f (x) = e in .. k (f (y)) .. k (f (z)) ..  =>  label f' (x) = k (e) in .. f' (y) .. f' (z) ..
//! ```
//!
//! In the first, `f'` is a label if every call is a tail call, so a loop is a plain jump.

use super::{Here, R, simplify::Simplify};
use crate::block::{optimiser::*, *};
use crate::{types::*, *};

/// A known function, as seen from one of its uses.
pub(super) type InSight<'s, S> = (Definition<'s, R, S>, Callee);

/// Its body, which is a copy unless this is its last use.
pub(super) fn body<'s, F, S: Ty>(b: &Scope<'s, Cps>, (f, facts): InSight<'s, S>) -> Body<'s, F, R, S> {
    if facts.last_use { f.enter(b) } else { f.enter(b).copied(b) }
}

/// Makes a call by way of a copy, in which whatever the function passes itself unchanged is fixed.
pub(super) fn specialise<'s, F: Stacked, S: Ty, T: Ty>(
    pass: &mut Simplify,
    b: &mut Here<'s, F>,
    (f, known): (Val<'s, Cont<S>>, InSight<'s, S>),
    args: Args<'s, S, Ret<T>>,
    to: Label<'s, F, HList![T]>,
) -> End<'s> {
    let varying: Vec<_> = known.0.params(b).iter().map(|param| param.varies).collect();
    fresh(&b.scope(), |(n, m, ..)| {
        let returns = args.remaining(b, f);
        let (pattern, first) = Pattern::new(n, f, args, &varying);
        if known.1.loops {
            let label = as_label(pass, b, &pattern, known, to);
            return b.goto(label, first);
        }
        let (append, signature) = returns.after(m, pattern.holes());
        let ty = Many::one(b.fill::<Cont<Hole>, _, _>(signature));
        let copy = b.functions::<Id, HList![Cont<_>]>(ty, |b, copy| {
            Many::one(b.lambda(signature, |b, params| {
                let (values, params) = append.take(b, params);
                b.add_detour(&pattern, Detour::function(copy.split().0, append));
                let to = params.returns(b).label();
                body(b, known).apply(b, pattern.fill(values)).returning(b, to).run_with(b, pass)
            }))
        });
        b.tail_call(copy.split().0, append.give(Args::none(), first), to)
    })
}

fn as_label<'s, F: Stacked, S: Ty, L: Ty, T: Ty>(
    pass: &mut Simplify,
    b: &mut Here<'s, F>,
    pattern: &Pattern<'s, S, L, T>,
    known: InSight<'s, S>,
    to: Label<'s, F, HList![T]>,
) -> Label<'s, F, L> {
    b.label(pattern.holes(), |b, this, values| {
        b.add_detour(pattern, Detour::label(this, to));
        body(b, known).apply(b, pattern.fill(values)).returning(b, to).run_with(b, pass)
    })
}

/// Goes on after some functions, making a label of one that always returns to the same place.
pub(super) fn contify<'s, F: Stacked>(
    pass: &mut Simplify,
    b: &mut Here<'s, F>,
    after: Defined<'s, F>,
) -> End<'s> {
    if let Some(join) = after.join_point() {
        join.with(&b.scope(), |pattern, (f, mut facts), to| {
            if facts.loops || !facts.mentions_itself {
                // Every call will take the detour, so the function itself is never built.
                (facts.last_use, pass.changed) = (true, true);
                let label = as_label(pass, b, &pattern, (f, facts), to);
                b.add_detour(&pattern, Detour::label(label, to));
            }
        });
    }
    after.rest.run_with(b, pass)
}
