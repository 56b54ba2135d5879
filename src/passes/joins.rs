//! Splits a label into a worker and a wrapper, which `simplify` then inlines at each jump.
//!
//! ```text
//! label k (x) = case x of y_i -> e_i  =>  label k_i (y_i) = e_i;  label k (x) = case x of y_i -> k_i (y_i)
//! label k (p) = .. p.0 .. p.1 ..      =>  label k' (x, y) = .. x .. y ..;  label k (p) = k' (p.0, p.1)
//! ```
//!
//! So a jump with a known injection goes straight to its arm, and one with a new tuple makes none.

use super::simplify::{Here, R, Simplify};
use super::uncurry::WIDEST_TUPLE;
use crate::block::{optimiser::*, *};
use crate::{types::*, *};

/// An [`Outline`] sees no wider `case`, so its wrapper would be split again for ever.
const MOST_ARMS: usize = 64;

pub(super) fn label<'s, F: Stacked, L: Ty>(
    pass: &mut Simplify,
    b: &mut Here<'s, F>,
    join: Join<'s, F, R, L>,
) -> Next<'s, F, Simplify> {
    let (facts, scope) = (join.facts(b), b.scope());
    let split = Split { pass, b, join };
    if facts.jumps < 2 || !facts.given_known || facts.outline != Outline::Other {
        return split.whole();
    }
    let narrow = |param: &Param| param.fields.is_some_and(|width| (1..=WIDEST_TUPLE).contains(&width));
    let done = match facts.params.iter().position(narrow) {
        Some(at) => scope.splice(join.params(&scope), at, split),
        None => join.known_switch(scope, split),
    };
    done.unwrap_or_else(Split::whole)
}

struct Split<'a, 's, F, L> {
    pass: &'a mut Simplify,
    b: &'a mut Here<'s, F>,
    join: Join<'s, F, R, L>,
}

impl<'s, F: Stacked, L: Ty> Split<'_, 's, F, L> {
    fn whole(self) -> Next<'s, F, Simplify> {
        Next::End(self.join.on_demand(self.b, self.pass))
    }
}

impl<'s, F: Stacked, L: Ty> WithSplice<'s, L> for Split<'_, 's, F, L> {
    type Out = Next<'s, F, Simplify>;

    fn with<M: Ty, W: Ty>(self, splice: Splice<'s, L, M, W>) -> Self::Out {
        let Split { pass, b, join } = self;
        pass.changed = true;
        let params = join.params(b);
        let worker = b.label(splice.row(), |b, this, values| {
            let (this, values) = (wrapper(b, params, splice, this), splice.gather(values, |xs| b.tuple(xs)));
            join.open(b, this).0.open(b, values).translate(b, pass)
        });
        let wrapper = wrapper(b, params, splice, join.name(b, worker));
        Next::Body(join.open(b, wrapper).1)
    }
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

impl<'s, F: Stacked, T: Ty> WithSwitch<'s, F, R, T> for Split<'_, 's, F, T> {
    type Out = Next<'s, F, Simplify>;

    fn with<L: Ty>(self, is: Is<T, HList![Sum<L>]>, arms: Many<'s, Bodies<F, R>, L>) -> Self::Out {
        if arms.len() > MOST_ARMS {
            return self.whole();
        }
        let Split { pass, b, join } = self;
        pass.changed = true;
        let (params, labels) = (join.params(b), arms.map::<Via<Labels<F>, Alone>>(Arms(pass, b)));
        let switch = b.label(params, |b, _, params| {
            let arms = labels.map(Arms(pass, b));
            b.case(params.cast(is).split().0, arms)
        });
        Next::Body(join.open(b, switch).1)
    }
}

struct Arms<'a, 's, F>(&'a mut Simplify, &'a mut Here<'s, F>);

impl<'s, F: Stacked, L: Ty> EachItem<'s, Bodies<F, R>, Via<Labels<F>, Alone>, L> for Arms<'_, 's, F> {
    fn item<A: Ty>(&mut self, _: Index<L, A>, arm: Body<'s, F, R, HList![A]>) -> Label<'s, F, HList![A]> {
        let params = arm.params(self.1);
        self.1.label(params, |b, _, payload| arm.open(b, payload).translate(b, self.0))
    }
}
impl<'s, F: Stacked, L: Ty> EachItem<'s, Via<Labels<F>, Alone>, CaseArms<F>, L> for Arms<'_, 's, F> {
    fn item<A: Ty>(&mut self, _: Index<L, A>, label: Label<'s, F, HList![A]>) -> Arm<'s, F, HList![A]> {
        self.1.arm_to(label)
    }
}
