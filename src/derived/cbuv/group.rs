//! Recursive groups of workers. The row of their closures is found one definition at a time.

use super::{Callee, Comp, Convention, Held, Here, Holds, Match, Plan, Under};
use crate::cbuv::{self, Build, primitive};
use crate::types::{cbuv::Embed, kind::Row, *};
use crate::{Handle, Is, Many, Rep, Term, Terms, TypeView, deep, fresh, view::RowView};

/// The error code of a group that defines something other than a thunk.
const UNDEFINED: i64 = 0;

type Source<'x> = Hidden<'x, 'B'>;
type Code<'y> = Hidden<'y, 'T'>;
type Closures<'s, M> = Many<'s, Terms<cbuv::Value>, M>;
type Defs<'s, M> = Many<'s, Terms<cbuv::Def>, M>;

/// Writes the code of one definition. A `dyn Fn` could not mention `H::At` without bounds on `H`.
trait Worker<'s, H: Handle> {
    fn write<'i, 'x, 'y>(
        &self,
        b: &Under<'i, 's>,
        item: H::At<'i, Thunk<Source<'x>>>,
        convention: Convention<'i, Source<'x>, Code<'y>>,
    ) -> Match<'i, Code<'y>>;
}

impl<'s, H: Handle, F> Worker<'s, H> for F
where
    F: for<'i, 'x, 'y> Fn(
        &Under<'i, 's>,
        H::At<'i, Thunk<Source<'x>>>,
        Convention<'i, Source<'x>, Code<'y>>,
    ) -> Match<'i, Code<'y>>,
{
    fn write<'i, 'x, 'y>(
        &self,
        b: &Under<'i, 's>,
        item: H::At<'i, Thunk<Source<'x>>>,
        convention: Convention<'i, Source<'x>, Code<'y>>,
    ) -> Match<'i, Code<'y>> {
        self(b, item, convention)
    }
}

/// `def rec` for thunks of the types `L`, each under the convention that its plan gives it.
///
/// `body` is given the functions. It gives what follows the group, and an item for each definition,
/// from which `worker` writes its code.
///
/// Only a thunk can be recursive. If one of the types is another's, the computation is `error# 0`.
pub fn recursive_workers<'s, L: Ty, H: Handle, R: Ty>(
    b: &Here<'s>,
    types: Rep<'s, L, Row>,
    plan: impl Fn(usize) -> Plan,
    worker: impl for<'i, 'x, 'y> Fn(
        &Under<'i, 's>,
        H::At<'i, Thunk<Source<'x>>>,
        Convention<'i, Source<'x>, Code<'y>>,
    ) -> Match<'i, Code<'y>>,
    body: impl for<'i> FnOnce(&Under<'i, 's>, Many<'i, Holds, L>) -> (Many<'i, H, L>, Comp<'i, R>),
) -> Comp<'s, R> {
    let (mut body, mut defined) = (Some(body), None);
    plan_each::<H, L>(b, types, 0, &plan, &mut |closures, group| {
        defined = body.take().map(|body| {
            b.define_rec(b.rec(closures, |b, closures| {
                let (items, rest) = body(b, group.hold(b, closures));
                (b.each(group.define(b, items, &worker)), rest)
            }))
        });
    });
    defined.or_else(|| body.map(|body| undefined(b, types, body))).expect("the body is used once")
}

/// `error# 0`, at the type of what follows the group.
fn undefined<'s, L: Ty, H: Handle, R: Ty>(
    b: &Here<'s>,
    types: Rep<'s, L, Row>,
    body: impl for<'i> FnOnce(&Under<'i, 's>, Many<'i, Holds, L>) -> (Many<'i, H, L>, Comp<'i, R>),
) -> Comp<'s, R> {
    let functions = b.items(types).each::<Holds>(|_, ty| {
        Held::Value(Term::placeholder(b, b.fill::<RefVal<Hole>, _, _>(b.apply::<Embed, _, _>(ty))))
    });
    let code = b.fill::<Eval<Hole>, _, _>(b.type_of(body(&b.inside(), functions).1));
    b.eval(b.ty_app(b.app(b.prim(primitive::error(b)), b.int(UNDEFINED)), code))
}

/// Evidence that closures of the types `M` stand for thunks of the types `L`.
trait Group<'s, H: Handle, L, M> {
    fn hold<'i>(&self, b: &Under<'i, 's>, closures: Closures<'i, M>) -> Many<'i, Holds, L>;
    fn define<'i>(&self, b: &Under<'i, 's>, items: Many<'i, H, L>, worker: &dyn Worker<'s, H>)
    -> Defs<'i, M>;
}

/// Calls `next` with the group, unless one of the types is not a thunk's.
fn plan_each<'s, H: Handle, L: Ty>(
    b: &Here<'s>,
    types: Rep<'s, L, Row>,
    position: usize,
    plan: &dyn Fn(usize) -> Plan,
    next: &mut dyn for<'m> FnMut(Rep<'s, Code<'m>, Row>, &dyn Group<'s, H, L, Code<'m>>),
) {
    fresh(b, |(former, row, ..)| match types.view(row) {
        RowView::HNil(is) => {
            Is::<HNil, HNil>::hide(|none| next(b.row(Many::none()).cast(none), &Empty(is, none)))
        }
        RowView::HCons(is, first, others) => {
            let TypeView::Thunk(thunk, ty) = first.view(former) else { return };
            let thunks = thunk.both::<HCons<Hole, Hole<1>>, _, _>(Is::REFL).then(is);
            Convention::planned(b, ty, plan(position), |convention| {
                let closure = b.fill::<RefVal<Clos<Hole>>, _, _>(convention.code());
                plan_each::<H, _>(b, others, position + 1, plan, &mut |row, others| {
                    Is::hide(|closures| {
                        let row = b.cons(closure, row).cast(closures);
                        deep(|| next(row, &First { thunks, closures, ty, convention, others }));
                    });
                });
            });
        }
    });
}

struct Empty<L, M>(Is<HNil, L>, Is<HNil, M>);

impl<'s, H: Handle, L: Ty, M: Ty> Group<'s, H, L, M> for Empty<L, M> {
    fn hold<'i>(&self, _: &Under<'i, 's>, _: Closures<'i, M>) -> Many<'i, Holds, L> {
        Many::none().cast(self.0)
    }
    fn define<'i>(&self, _: &Under<'i, 's>, _: Many<'i, H, L>, _: &dyn Worker<'s, H>) -> Defs<'i, M> {
        Many::none().cast(self.1)
    }
}

/// The first definition of a group from `L` to `M`, whose others are from `K` to `N`.
struct First<'a, 's, 'x, 'y, H, L, M, K, N> {
    thunks: Is<HCons<Thunk<Source<'x>>, K>, L>,
    closures: Is<HCons<RefVal<Clos<Code<'y>>>, N>, M>,
    ty: Rep<'s, Source<'x>>,
    convention: Convention<'s, Source<'x>, Code<'y>>,
    others: &'a dyn Group<'s, H, K, N>,
}

impl<'s, H: Handle, L: Ty, M: Ty, K: Ty, N: Ty> Group<'s, H, L, M> for First<'_, 's, '_, '_, H, L, M, K, N> {
    fn hold<'i>(&self, b: &Under<'i, 's>, closures: Closures<'i, M>) -> Many<'i, Holds, L> {
        let (closure, others) = closures.cast(self.closures.sym()).split();
        let uniform = b.fill::<RefVal<Clos<Eval<Hole>>>, _, _>(b.apply::<Embed, _, _>(self.ty));
        // Where the plan changes nothing, the closure is its own wrapper.
        let held = match b.same(b.type_of(closure), uniform) {
            Some(is) => Held::Value(closure.cast(is)),
            None => Held::Function(Callee::new(b.call(closure), self.convention).suspend()),
        };
        deep(|| self.others.hold(b, others)).prepend(held).cast(self.thunks)
    }
    fn define<'i>(
        &self,
        b: &Under<'i, 's>,
        items: Many<'i, H, L>,
        worker: &dyn Worker<'s, H>,
    ) -> Defs<'i, M> {
        let (item, others) = items.cast(self.thunks.sym()).split();
        let def = b.def(worker.write(b, item, self.convention));
        deep(|| self.others.define(b, others, worker)).prepend(def).cast(self.closures)
    }
}
