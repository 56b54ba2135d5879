//! Splits a label into a worker and a wrapper, which `simplify` then inlines at each jump.
//!
//! ```text
//! label k (x) = case x of y_i -> e_i  =>  label k_i (y_i) = e_i;  label k (x) = case x of y_i -> k_i (y_i)
//! label k (p) = .. p.0 .. p.1 ..      =>  label k' (x, y) = .. x .. y ..;  label k (p) = k' (p.0, p.1)
//! ```
//!
//! So a jump with a known injection goes straight to its arm, and one with a new tuple makes none.

use super::{Here, R, simplify::Simplify, uncurry::WIDEST_TUPLE};
use crate::block::{optimiser::*, *};
use crate::{types::*, *};
use std::ops::ControlFlow::{Break, Continue};

/// An [`Outline`] sees no wider `case`, so its wrapper would be split again for ever.
const MOST_ARMS: usize = 64;

pub(super) fn label<'s, F: Stacked, L: Ty>(
    pass: &mut Simplify,
    b: &mut Here<'s, F>,
    join: Join<'s, F, R, L>,
) -> Flow<'s, F, Simplify> {
    let facts = join.facts(b);
    let pays = facts.jumps >= 2 && facts.given_known && facts.outline == Outline::Other;
    let narrow = |param: &Param| param.fields.is_some_and(|width| (1..=WIDEST_TUPLE).contains(&width));
    let wrapper = match facts.params.iter().position(narrow) {
        _ if !pays => None,
        Some(at) => by_fields(pass, b, join, at),
        None => by_arms(pass, b, join),
    };
    let Some(wrapper) = wrapper else { return Break(join.on_demand(b, pass)) };
    pass.changed = true;
    Continue(join.open(b, wrapper).1)
}

fn by_fields<'s, F: Stacked, L: Ty>(
    pass: &mut Simplify,
    b: &mut Here<'s, F>,
    join: Join<'s, F, R, L>,
    at: usize,
) -> Option<Label<'s, F, L>> {
    fresh(&b.scope(), |(n, m, ..)| {
        let params = join.params(b);
        let splice = Splice::new((n, m), params, at)?;
        let worker = b.label(splice.row(), |b, this, values| {
            let (this, values) = (wrapper(b, params, splice, this), splice.gather(values, |xs| b.tuple(xs)));
            join.open(b, this).0.open(b, values).run_with(b, pass)
        });
        Some(wrapper(b, params, splice, join.name(b, worker)))
    })
}

fn wrapper<'s, F: Stacked, L: Ty, M: Ty, W: Ty>(
    b: &mut Here<'s, F>,
    params: Rep<'s, L, kind::Row>,
    splice: Splice<'s, L, M, W>,
    worker: Label<'s, F, W>,
) -> Label<'s, F, L> {
    b.label(params, |b, _, values| {
        let values = splice.spread(values, |tuple| b.fields(tuple));
        b.goto(worker, values)
    })
}

enum Alone {}
impl TypeFn for Alone {
    type Of<A: Ty> = HList![A];
}

fn by_arms<'s, F: Stacked, L: Ty>(
    pass: &mut Simplify,
    b: &mut Here<'s, F>,
    join: Join<'s, F, R, L>,
) -> Option<Label<'s, F, L>> {
    fresh(&b.scope(), |(n, ..)| {
        let (is, arms) = join.switch(n).filter(|(_, arms)| arms.len() <= MOST_ARMS)?;
        let params = join.params(b);
        let labels = arms.each::<Via<Labels<F>, Alone>>(|_, arm| {
            let payload = arm.params(b);
            b.label(payload, |b, _, payload| arm.open(b, payload).run_with(b, pass))
        });
        Some(b.label(params, |b, _, params| {
            let arms = Many::each::<CaseArms<F>>(labels, |_, label| b.arm_to(label));
            b.case(params.cast(is).split().0, arms)
        }))
    })
}
