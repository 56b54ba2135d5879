//! Uncurrying and flattening, by splitting a function into a worker and a wrapper.
//!
//! ```text
//! f [a] = fun (p) -> fun (z) -> e   =>   work [a] (x, y, z) = (the old f) [a] ((x, y)) (z)
//!                                        f [a] = fun (p) -> fun (z) -> work [a] (p.0, p.1, z)
//! ```
//!
//! `simplify` then reduces the old function inside the worker, and inlines the wrapper at each call.
//! Layers are merged only where the outer one does nothing but return the inner, so no effect moves.

use super::{Here, R};
use crate::block::{optimiser::*, *};
use crate::{types::*, *};
use std::{cell::Cell, ops::ControlFlow::Continue};

const MOST_LAYERS: usize = 64;
pub(super) const WIDEST_TUPLE: usize = 8;

/// `None` if there was nothing to do.
pub(super) fn uncurry<T: Ty>(program: &Program<Cps, T>) -> Option<Program<Cps, T>> {
    program.functions(2).find(|(_, layers)| !steps(layers).is_empty())?;
    let changed = Cell::new(false);
    let result = program.convert::<Cps, Id>(|b, body, pass| {
        fresh(&b.scope(), |(n, ..)| match body.view(n) {
            Statement::Function(FunView::Functions(group)) => {
                let types = group.types(b);
                let fs = b.functions(types, |b, fs| {
                    group.open(b, fs).0.each::<Via<Lambdas, R>>(|i, f| {
                        let steps =
                            if group.is_called(b, i) { steps(&f.layers(b, MOST_LAYERS)) } else { Vec::new() };
                        if steps.is_empty() {
                            return f.keep(b, pass);
                        }
                        changed.set(true);
                        split(b, pass, (group, i), f, &steps)
                    })
                });
                Continue(group.open(b, fs).1)
            }
            other => other.keep(b, pass),
        })
    });
    changed.get().then_some(result)
}

/// Adds the worker to the group, and gives the wrapper.
fn split<'s, F, G: Ty, S: Ty>(
    b: &mut Together<'s>,
    pass: &mut Steps<Cps, Cps, Id>,
    (group, i): (Group<'s, F, R, G>, Index<G, S>),
    f: Definition<'s, R, S>,
    steps: &[Step],
) -> Lambda<'s, Cont<S>> {
    f.signature(b).regrouped(&b.scope(), steps, |regroup| {
        let work = b.lambda(regroup.to(), |b, params| {
            let old = f.keep(b, pass);
            let old = b.function(old);
            worker(b, regroup, old, Args::none(), params)
        });
        let work = b.helper(work);
        group.name(b, i, work);
        let lambda = b.lambda(regroup.from(), |b, params| wrapper(b, regroup, work, Args::none(), params));
        b.wrapper(lambda)
    })
}

/// As far as the last that changes anything.
fn steps(layers: &[Vec<Param>]) -> Vec<Step> {
    let step = |param: &Param| match param.fields {
        Some(..=WIDEST_TUPLE) => Step::Spread,
        _ => Step::Keep,
    };
    let layers: Vec<Vec<_>> = layers.iter().map(|layer| layer.iter().map(step).collect()).collect();
    let mut steps = layers.join(&Step::Merge);
    while steps.pop_if(|step| *step == Step::Keep).is_some() {}
    steps
}

/// Has parameters `W` left, to pass on to a function that has been given arguments as far as `S`.
fn worker<'s, F: Stacked, Whole: Ty, S: Ty, W: Ty>(
    b: &mut Here<'s, F>,
    regroup: Regroup<'s, S, W>,
    f: Val<'s, Cont<Whole>>,
    args: Args<'s, Whole, S>,
    params: Params<'s, F, W>,
) -> End<'s> {
    fresh(&b.scope(), |(_, n, ..)| match regroup.view(n) {
        RegroupView::Same(is) => b.forward(f, args.cast(is), params),
        RegroupView::Value(s, w, next) => {
            let (x, params) = params.cast(w).value(b);
            worker(b, next, f, args.cast(s).value(x), params)
        }
        RegroupView::Poly(s, w, next) => params.cast(w).ty(b, |b, a, params| {
            let next = next.at(b, a);
            worker(b, next, f, args.cast(s).ty(a), params)
        }),
        RegroupView::Spread(s, w, next) => {
            let (fields, params) = w.take(b, params);
            let args = args.cast(s).value(b.tuple(fields));
            worker(b, next, f, args, params)
        }
        RegroupView::Merge(s, next) => {
            let inner = b.call(f, args.cast(s));
            worker(b, next, inner, Args::none(), params)
        }
    })
}

/// Has parameters `S` left, to pass on to the worker, which has been given arguments as far as `W`.
fn wrapper<'s, F: Stacked, Whole: Ty, S: Ty, W: Ty>(
    b: &mut Here<'s, F>,
    regroup: Regroup<'s, S, W>,
    work: Val<'s, Cont<Whole>>,
    args: Args<'s, Whole, W>,
    params: Params<'s, F, S>,
) -> End<'s> {
    fresh(&b.scope(), |(_, n, ..)| match regroup.view(n) {
        RegroupView::Same(is) => b.forward(work, args, params.cast(is)),
        RegroupView::Value(s, w, next) => {
            let (x, params) = params.cast(s).value(b);
            wrapper(b, next, work, args.cast(w).value(x), params)
        }
        RegroupView::Poly(s, w, next) => params.cast(s).ty(b, |b, a, params| {
            let next = next.at(b, a);
            wrapper(b, next, work, args.cast(w).ty(a), params)
        }),
        RegroupView::Spread(s, w, next) => {
            let (tuple, params) = params.cast(s).value(b);
            let args = w.give(args, b.fields(tuple));
            wrapper(b, next, work, args, params)
        }
        RegroupView::Merge(s, next) => {
            let inner = b.lambda(next.from(), |b, params| wrapper(b, next, work, args, params));
            let (inner, to) = (b.function(inner), params.cast(s).returns(b).label());
            b.goto(to, hlist![inner])
        }
    })
}
