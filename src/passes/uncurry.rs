//! Uncurrying and flattening, by splitting a function into a worker and a wrapper.
//!
//! ```text
//! f [a] = fun (p) -> fun (z) -> e   =>   work [a] (x, y, z) = (the old f) [a] ((x, y)) (z)
//!                                        f [a] = fun (p) -> fun (z) -> work [a] (p.0, p.1, z)
//! ```
//!
//! `simplify` then reduces the old function inside the worker, and inlines the wrapper at each call.
//! Layers are merged only where the outer one does nothing but return the inner, so no effect moves.

use crate::block::{keep, optimiser::*, *};
use crate::{types::*, *};

const MOST_LAYERS: usize = 64;
pub(super) const WIDEST_TUPLE: usize = 8;

/// `None` if there was nothing to do.
pub(super) fn uncurry<T: Ty>(program: &Program<Cps, T>) -> Option<Program<Cps, T>> {
    program.functions(2).find(|(_, layers)| steps(layers).iter().any(|&step| step != Step::Keep))?;
    let mut pass = Uncurry { changed: false };
    let result = program.translate(&mut pass);
    pass.changed.then_some(result)
}

struct Uncurry {
    changed: bool,
}

type R = Reads<Uncurry>;
type Here<'s, F> = Block<'s, Cps, F>;

impl Pass for Uncurry {
    type From = Cps;
    type To = Cps;
    type Map = Id;

    keep!(if0, case, label, jump, call, tail_call);

    fn functions<'s, F: Stacked, G: Ty>(
        &mut self,
        b: &mut Here<'s, F>,
        group: Group<'s, F, R, G>,
    ) -> Next<'s, F, Self> {
        let types = group.types(b);
        let fs = b.functions(types, |b, fs| group.open(b, fs).0.map(Split(self, b, group)));
        Next::Body(group.open(b, fs).1)
    }
}

fn steps(layers: &[Vec<Param>]) -> Vec<Step> {
    let step = |param: &Param| match param.fields {
        Some(..=WIDEST_TUPLE) => Step::Spread,
        _ => Step::Keep,
    };
    let layers: Vec<Vec<_>> = layers.iter().map(|layer| layer.iter().map(step).collect()).collect();
    layers.join(&Step::Merge)
}

struct Split<'a, 's, F, G>(&'a mut Uncurry, &'a mut Together<'s>, Group<'s, F, R, G>);

impl<'s, F, G: Ty> EachItem<'s, Definitions<R>, Via<Lambdas, R>, G> for Split<'_, 's, F, G> {
    fn item<S: Ty>(&mut self, i: Index<G, S>, f: Definition<'s, R, S>) -> Lambda<'s, Cont<S>> {
        let Split(pass, b, group) = self;
        let steps = if group.is_called(b, i) { steps(&f.layers(b, MOST_LAYERS)) } else { Vec::new() };
        if steps.iter().all(|&step| step == Step::Keep) {
            return keep::lambda(*pass, b, f);
        }
        pass.changed = true;
        b.scope().regroup(f.signature(b), &steps, Member(Split(pass, b, *group), i, f))
    }
}

impl<'s, F, G: Ty, S: Ty> WithRegroup<'s, S> for Member<'_, 's, F, G, S> {
    type Out = Lambda<'s, Cont<S>>;
    fn with<W: Ty>(self, regroup: Regroup<'s, S, W>) -> Self::Out {
        let Member(Split(pass, b, group), i, f) = self;
        let worker = b.lambda(regroup.to(), |b, params| {
            let old = keep::lambda(pass, b, f);
            let old = b.function(old);
            regroup.case(b.scope(), Worker(b, old, Args::none(), params))
        });
        let worker = b.helper(worker);
        group.name(b, i, worker);
        let wrapper = b.lambda(regroup.from(), |b, params| {
            regroup.case(b.scope(), Wrapper(b, worker, Args::none(), params))
        });
        b.wrapper(wrapper)
    }
}

struct Member<'a, 's, F, G, S>(Split<'a, 's, F, G>, Index<G, S>, Definition<'s, R, S>);

/// Has parameters `W` left, to pass on to a function that has been given arguments as far as `S`.
struct Worker<'a, 's, F, Whole, S, W>(
    &'a mut Here<'s, F>,
    Val<'s, Cont<Whole>>,
    Args<'s, Whole, S>,
    Params<'s, F, W>,
);

impl<'s, F: Stacked, Whole: Ty, S: Ty, W: Ty> RegroupCases<'s, S, W> for Worker<'_, 's, F, Whole, S, W> {
    type Out = End<'s>;

    fn same(self, is: Is<S, W>) -> End<'s> {
        self.0.forward(self.1, self.2.cast(is), self.3)
    }
    fn value<A: Ty, S2: Ty, W2: Ty>(
        self,
        s: Is<S, HCons<A, S2>>,
        w: Is<W, HCons<A, W2>>,
        next: Regroup<'s, S2, W2>,
    ) -> End<'s> {
        let Worker(b, f, args, params) = self;
        let (x, params) = params.cast(w).value(b);
        next.case(b.scope(), Worker(b, f, args.cast(s).value(x), params))
    }
    fn poly<B: Ty, C: Ty>(
        self,
        s: Is<S, Poly<B>>,
        w: Is<W, Poly<C>>,
        next: RegroupUnder<'s, B, C>,
    ) -> End<'s> {
        let Worker(b, f, args, params) = self;
        params
            .cast(w)
            .ty(b, |b, a, params| next.at(b, a).case(b.scope(), Worker(b, f, args.cast(s).ty(a), params)))
    }
    fn spread<L: Ty, S2: Ty, W2: Ty>(
        self,
        s: Is<S, HCons<Tuple<L>, S2>>,
        w: Append<L, W2, W>,
        next: Regroup<'s, S2, W2>,
    ) -> End<'s> {
        let Worker(b, f, args, params) = self;
        let (fields, params) = w.take(b, params);
        let args = args.cast(s).value(b.tuple(fields));
        next.case(b.scope(), Worker(b, f, args, params))
    }
    fn merge<S2: Ty>(self, s: Is<S, Ret<Cont<S2>>>, next: Regroup<'s, S2, W>) -> End<'s> {
        let Worker(b, f, args, params) = self;
        let inner = b.call(f, args.cast(s));
        next.case(b.scope(), Worker(b, inner, Args::none(), params))
    }
}

/// Has parameters `S` left, to pass on to the worker, which has been given arguments as far as `W`.
struct Wrapper<'a, 's, F, Whole, S, W>(
    &'a mut Here<'s, F>,
    Val<'s, Cont<Whole>>,
    Args<'s, Whole, W>,
    Params<'s, F, S>,
);

impl<'s, F: Stacked, Whole: Ty, S: Ty, W: Ty> RegroupCases<'s, S, W> for Wrapper<'_, 's, F, Whole, S, W> {
    type Out = End<'s>;

    fn same(self, is: Is<S, W>) -> End<'s> {
        self.0.forward(self.1, self.2, self.3.cast(is))
    }
    fn value<A: Ty, S2: Ty, W2: Ty>(
        self,
        s: Is<S, HCons<A, S2>>,
        w: Is<W, HCons<A, W2>>,
        next: Regroup<'s, S2, W2>,
    ) -> End<'s> {
        let Wrapper(b, worker, args, params) = self;
        let (x, params) = params.cast(s).value(b);
        next.case(b.scope(), Wrapper(b, worker, args.cast(w).value(x), params))
    }
    fn poly<B: Ty, C: Ty>(
        self,
        s: Is<S, Poly<B>>,
        w: Is<W, Poly<C>>,
        next: RegroupUnder<'s, B, C>,
    ) -> End<'s> {
        let Wrapper(b, worker, args, params) = self;
        params.cast(s).ty(b, |b, a, params| {
            next.at(b, a).case(b.scope(), Wrapper(b, worker, args.cast(w).ty(a), params))
        })
    }
    fn spread<L: Ty, S2: Ty, W2: Ty>(
        self,
        s: Is<S, HCons<Tuple<L>, S2>>,
        w: Append<L, W2, W>,
        next: Regroup<'s, S2, W2>,
    ) -> End<'s> {
        let Wrapper(b, worker, args, params) = self;
        let (tuple, params) = params.cast(s).value(b);
        let fields = b.fields(tuple);
        next.case(b.scope(), Wrapper(b, worker, w.give(args, fields), params))
    }
    fn merge<S2: Ty>(self, s: Is<S, Ret<Cont<S2>>>, next: Regroup<'s, S2, W>) -> End<'s> {
        let Wrapper(b, worker, args, params) = self;
        let inner = b.lambda(next.from(), |b, params| next.case(b.scope(), Wrapper(b, worker, args, params)));
        let (inner, to) = (b.function(inner), params.cast(s).returns(b).label());
        b.goto(to, hlist![inner])
    }
}
