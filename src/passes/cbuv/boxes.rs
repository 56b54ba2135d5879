//! Opening boxes and putting them back. A box that is opened where it is written is never made.

use super::{Comp, Embedded, Here, Match, Next, Under, Value, hide};
use crate::cbuv::convention::{Callee, Layout, LayoutView, Operation, summand};
use crate::cbuv::{Build, primitive};
use crate::prim::Prim;
use crate::types::cbuv::Uniform;
use crate::types::{cbuv::Embed, *};
use crate::{Index, Is, Rep};

/// `match V as val ref x in next x`, which makes `V` once however often `x` is used.
pub(super) fn name<'s, 'o: 's, A: Ty, R: Ty>(
    b: &Here<'s>,
    value: Value<'s, RefVal<A>>,
    next: Next<'_, 'o, RefVal<A>, R>,
) -> Comp<'s, R> {
    b.cut(value, on_reference(b, b.type_of(value), next))
}

/// `{ val ref x -> next x }`
pub(super) fn on_reference<'s, 'o: 's, A: Ty, R: Ty>(
    b: &Here<'s>,
    ty: Rep<'s, RefVal<A>>,
    next: Next<'_, 'o, RefVal<A>, R>,
) -> Match<'s, Fun<RefVal<A>, Eval<R>>> {
    b.on_ref(b.bind(ty, |b, x| b.on_eval(next(&b.inside(), x))))
}

/// Gives `next` the contents of a box, matching them by `code` unless they are in view.
fn open<'s, 'o: 's, P: Ty, R: Ty>(
    b: &Here<'s>,
    value: Value<'s, RefVal<Boxed<P>>>,
    next: Next<'_, 'o, P, R>,
    code: impl FnOnce() -> Match<'s, Fun<P, Eval<R>>>,
) -> Comp<'s, R> {
    match b.contents(value) {
        Some(contents) => next(&b.inside(), contents),
        None => b.unbox(value, code()),
    }
}

/// Reads one field of a boxed tuple.
pub(super) fn field<'s, L: Ty, A: Ty, R: Ty>(
    b: &Here<'s>,
    ty: Rep<'s, Tuple<L>>,
    tuple: Value<'s, Uniform<Tuple<L>>>,
    index: Index<L, A>,
    next: Next<'_, 's, Uniform<A>, R>,
) -> Comp<'s, R> {
    let next: Next<Tuple<Embedded<L>>, R> =
        &|b, fields| next(b, b.fields(fields).get(index.apply::<Embed>()));
    open(b, tuple, next, || b.on_fields(ty, |b, fields| b.on_eval(next(b, fields))))
}

/// Calls `arm` with each summand that a boxed sum may be in, and its payload.
pub(super) fn case<'s, L: Ty, R: Ty>(
    b: &Here<'s>,
    ty: Rep<'s, Sum<L>>,
    sum: Value<'s, Uniform<Sum<L>>>,
    result: Rep<'s, R>,
    arm: impl for<'i, 'x> Fn(
        &Under<'i, 's>,
        Index<L, Hidden<'x, 'I'>>,
        Value<'i, Uniform<Hidden<'x, 'I'>>>,
    ) -> Comp<'i, R>,
) -> Comp<'s, R> {
    let next: Next<Sum<Embedded<L>>, R> =
        &|b, it| summand(b, ty, it, |index, payload| arm(b, index, payload));
    open(b, sum, next, || {
        b.on_summands(ty, b.fill::<Eval<Hole>, _, _>(result), |b, it| b.on_eval(next(b, it)))
    })
}

/// Calls `arm` with whether a boxed integer is zero, both ways.
pub(super) fn if_zero<'s, R: Ty>(
    b: &Here<'s>,
    number: Value<'s, Uniform<Int>>,
    arm: &dyn for<'i> Fn(&Under<'i, 's>, bool) -> Comp<'i, R>,
) -> Comp<'s, R> {
    let test: Next<IntVal<Int>, R> = &|b, n| {
        let (other, zero) = (b.on_eval(arm(b, false)), b.on_eval(arm(b, true)));
        let arms = b.on_summand(b.on_unit(zero), b.on_void(b.type_of(zero)));
        b.to(
            b.eval(b.app(b.app(b.prim(primitive::eq(b)), n), b.int(0))),
            b.on_summand(b.on_unit(other), arms),
        )
    };
    open(b, number, test, || b.on_int(b.bind(b.rep(), |b, n| b.on_eval(test(b, n)))))
}

/// Calls a primitive on boxed operands, and gives `next` the call.
pub(super) fn operate<'s, 'o: 's, L: Ty, A: Ty, R: Ty>(
    b: &Here<'s>,
    op: Prim<'s, L, A>,
    operands: Value<'s, Tuple<Embedded<L>>>,
    next: &dyn for<'i> Fn(&Under<'i, 'o>, Callee<'i, Returner<A>>) -> Comp<'i, R>,
) -> Comp<'s, R> {
    Operation::of(b, op, |layout, operation| {
        send(b, layout, operands, &|b, operands| next(&b.inside(), operation.apply(b, operands)))
    })
}

/// Opens the boxes that `layout` leaves out, and calls `next` for each shape that may result.
pub(super) fn send<'s, U: Ty, P: Ty, R: Ty>(
    b: &Here<'s>,
    layout: Layout<'s, U, P>,
    value: Value<'s, U>,
    next: Next<'_, 's, P, R>,
) -> Comp<'s, R> {
    hide(|u, p| {
        Is::hide(|r| {
            opened(b, layout.cast(u, p), value.cast(u), &|b, it| next(b, it.cast(p.sym())).cast(r))
                .cast(r.sym())
        })
    })
}

fn opened<'s, U: Ty, P: Ty, R: Ty>(
    b: &Here<'s>,
    layout: Layout<'s, U, P>,
    value: Value<'s, U>,
    next: Next<'_, 's, P, R>,
) -> Comp<'s, R> {
    layout.matching(b, |view| match view {
        LayoutView::Same(is) => next(&b.inside(), value.cast(is)),
        LayoutView::Boxed(is, layout) => {
            let next: Next<_, R> = &|b, contents| send(b, layout, contents, &|b, it| next(&b.inside(), it));
            open(b, value.cast(is.sym()), next, || b.on_shapes(layout.kept(), |b, it| b.on_eval(next(b, it))))
        }
        LayoutView::Fields(boxed, unboxed, first, others) => {
            let (head, tail) = split(b, value.cast(boxed.sym()));
            send(b, first, head, &|b, head| {
                send(b, others, tail, &|b, tail| next(&b.inside(), join(b, head, tail).cast(unboxed)))
            })
        }
        LayoutView::Summands(boxed, unboxed, first, others) => match b.either(value.cast(boxed.sym())) {
            Ok(it) => send(b, first, it, &|b, it| next(b, lead(b, it, others.types().1).cast(unboxed))),
            Err(it) => send(b, others, it, &|b, it| next(b, b.widen(first.types().1, it).cast(unboxed))),
        },
    })
}

/// Matches every shape of `P`, and gives `rest` the value that it stands for, with its boxes in view.
pub(super) fn receive<'s, U: Ty, P: Ty, Q: Ty>(
    b: &Here<'s>,
    layout: Layout<'s, U, P>,
    rest: impl for<'i> Fn(&Under<'i, 's>, Value<'i, U>) -> Match<'i, Q>,
) -> Match<'s, Fun<P, Q>> {
    b.on_shapes(layout, |b, structure| rest(b, rebox(b, layout, structure)))
}

/// Writes the boxes that `layout` leaves out.
pub(super) fn rebox<'s, U: Ty, P: Ty>(
    b: &Here<'s>,
    layout: Layout<'s, U, P>,
    value: Value<'s, P>,
) -> Value<'s, U> {
    hide(|u, p| boxed(b, layout.cast(u, p), value.cast(p)).cast(u.sym()))
}

fn boxed<'s, U: Ty, P: Ty>(b: &Here<'s>, layout: Layout<'s, U, P>, value: Value<'s, P>) -> Value<'s, U> {
    layout.matching(b, |view| match view {
        LayoutView::Same(is) => value.cast(is.sym()),
        LayoutView::Boxed(is, layout) => b.boxed(rebox(b, layout, value)).cast(is),
        LayoutView::Fields(boxed, unboxed, first, others) => {
            let (head, tail) = split(b, value.cast(unboxed.sym()));
            join(b, rebox(b, first, head), rebox(b, others, tail)).cast(boxed)
        }
        LayoutView::Summands(boxed, unboxed, first, others) => match b.either(value.cast(unboxed.sym())) {
            Ok(it) => lead(b, rebox(b, first, it), others.types().0).cast(boxed),
            Err(it) => b.widen(first.types().0, rebox(b, others, it)).cast(boxed),
        },
    })
}

fn split<'s, P: Ty, L: Ty>(
    b: &Here<'s>,
    tuple: Value<'s, Tuple<HCons<P, L>>>,
) -> (Value<'s, P>, Value<'s, Tuple<L>>) {
    let (head, tail) = b.fields(tuple).split();
    (head, b.tuple(b.each(tail)))
}

fn join<'s, P: Ty, L: Ty>(
    b: &Here<'s>,
    head: Value<'s, P>,
    tail: Value<'s, Tuple<L>>,
) -> Value<'s, Tuple<HCons<P, L>>> {
    b.tuple(b.each(b.fields(tail).prepend::<P>(head)))
}

/// `inj 0 payload`, in front of the summands of `others`.
fn lead<'s, P: Ty, L: Ty>(
    b: &Here<'s>,
    payload: Value<'s, P>,
    others: Rep<'s, Sum<L>>,
) -> Value<'s, Sum<HCons<P, L>>> {
    let row = b.cons(b.type_of(payload), b.first(others));
    b.inj(b.fill::<Sum<Hole>, _, _>(row), Index::of(U0::new()), payload)
}
