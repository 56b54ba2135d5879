//! Opening boxes and putting them back. A box that is opened where it is written is never made.

use super::values::Instance;
use super::{Comp, Embedded, Here, Match, Next, Under, Value};
use crate::cbuv::convention::{Callee, Layout, LayoutCases, Operation, WithOperation};
use crate::cbuv::{Build, primitive};
use crate::prim::Prim;
use crate::types::cbuv::{Embed, Uniform};
use crate::types::*;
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

/// Calls `next` for each summand that a boxed sum may be in.
pub(super) fn summands<'s, L: Ty, R: Ty>(
    b: &Here<'s>,
    ty: Rep<'s, Sum<L>>,
    sum: Value<'s, Uniform<Sum<L>>>,
    result: Rep<'s, R>,
    next: Next<'_, 's, Sum<Embedded<L>>, R>,
) -> Comp<'s, R> {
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

/// `unbox V as pack [a] (val ref x) in body a x`
pub(super) fn unpack<'s, A: Ty, R: Ty>(
    b: &Here<'s>,
    package: Value<'s, Uniform<Exists<A>>>,
    result: Rep<'s, R>,
    body: impl for<'i, 'a> Fn(
        &Under<'i, 's>,
        Rep<'i, Free<'a>>,
        Value<'i, Uniform<Subst<A, Free<'a>>>>,
    ) -> Comp<'i, R>,
) -> Comp<'s, R> {
    /// With the variables that the pattern binds.
    fn inside<'i, A: Ty, R: Ty>(
        b: &Here<'i>,
        contents: Rep<'i, RefVal<Subst<Embedded<A>, Free<'i>>>>,
        body: &dyn for<'j> Fn(&Under<'j, 'i>, Value<'j, Uniform<Subst<A, Free<'i>>>>) -> Comp<'j, R>,
    ) -> Match<'i, Fun<RefVal<Subst<Embedded<A>, Free<'i>>>, Eval<Subst<Shift<R>, Free<'i>>>>> {
        on_reference(b, contents, &|b, x| {
            body(b, x.by::<Sym<Instance<A, Free<'i>>>>()).by::<Sym<Cancel<R, Free<'i>>>>()
        })
    }
    let exists = b.first(b.first(b.type_of(package)));
    let contents =
        b.ty_bind(|b, a| inside::<A, R>(b, b.instantiate(exists, a), &|b, x| body(&b.inside(), a, x)));
    b.unbox(package, b.on_pack::<RefVal<Embedded<A>>, Eval<R>>(b.fill::<Eval<Hole>, _, _>(result), contents))
}

/// Calls a primitive on boxed operands, and gives `next` the call.
pub(super) fn operate<'s, 'o: 's, L: Ty, A: Ty, R: Ty>(
    b: &Here<'s>,
    op: Prim<'s, L, A>,
    operands: Value<'s, Tuple<Embedded<L>>>,
    next: &dyn for<'i> Fn(&Under<'i, 'o>, Callee<'i, Returner<A>>) -> Comp<'i, R>,
) -> Comp<'s, R> {
    op.unboxed(b, Operate { b: *b, operands, next })
}

struct Operate<'a, 's, 'o, L: Ty, A, R> {
    b: Here<'s>,
    operands: Value<'s, Tuple<Embedded<L>>>,
    next: &'a dyn for<'i> Fn(&Under<'i, 'o>, Callee<'i, Returner<A>>) -> Comp<'i, R>,
}

impl<'s, 'o: 's, L: Ty, A: Ty, R: Ty> WithOperation<'s, L, A> for Operate<'_, 's, 'o, L, A, R> {
    type Out = Comp<'s, R>;
    fn with<M: Ty>(
        self,
        layout: Layout<'s, Tuple<Embedded<L>>, M>,
        operation: Operation<'s, M, A>,
    ) -> Self::Out {
        let Operate { b, operands, next } = self;
        send::<_, M, R>(&b, layout, operands, &|b, operands| next(&b.inside(), operation.apply(b, operands)))
    }
}

/// Opens the boxes that `layout` leaves out, and calls `next` for each shape that may result.
pub(super) fn send<'s, U: Ty, P: Ty, R: Ty>(
    b: &Here<'s>,
    layout: Layout<'s, U, P>,
    value: Value<'s, U>,
    next: Next<'_, 's, P, R>,
) -> Comp<'s, R> {
    layout.case(b, Sending { b: *b, value, next })
}

struct Sending<'a, 's, U, P, R> {
    b: Here<'s>,
    value: Value<'s, U>,
    next: Next<'a, 's, P, R>,
}

impl<'s, U: Ty, P: Ty, R: Ty> LayoutCases<'s, U, P> for Sending<'_, 's, U, P, R> {
    type Out = Comp<'s, R>;

    fn same(self, is: Is<U, P>) -> Self::Out {
        (self.next)(&self.b.inside(), self.value.cast(is))
    }
    fn boxed<V: Ty>(self, is: Is<RefVal<Boxed<V>>, U>, layout: Layout<'s, V, P>) -> Self::Out {
        let Sending { b, value, next } = self;
        let next: Next<V, R> = &|b, contents| send(b, layout, contents, &|b, it| next(&b.inside(), it));
        open(&b, value.cast(is.sym()), next, || b.on_shapes(layout.kept(), |b, it| b.on_eval(next(b, it))))
    }
    fn fields<A: Ty, L: Ty, B: Ty, M: Ty>(
        self,
        boxed: Is<Tuple<HCons<A, L>>, U>,
        unboxed: Is<Tuple<HCons<B, M>>, P>,
        first: Layout<'s, A, B>,
        others: Layout<'s, Tuple<L>, Tuple<M>>,
    ) -> Self::Out {
        let Sending { b, value, next } = self;
        let (head, tail) = split(&b, value.cast(boxed.sym()));
        send(&b, first, head, &|b, head| {
            send(b, others, tail, &|b, tail| next(&b.inside(), join(b, head, tail).cast(unboxed)))
        })
    }
    fn summands<A: Ty, L: Ty, B: Ty, M: Ty>(
        self,
        boxed: Is<Sum<HCons<A, L>>, U>,
        unboxed: Is<Sum<HCons<B, M>>, P>,
        first: Layout<'s, A, B>,
        others: Layout<'s, Sum<L>, Sum<M>>,
    ) -> Self::Out {
        let Sending { b, value, next } = self;
        match b.either(value.cast(boxed.sym())) {
            Ok(it) => send(&b, first, it, &|b, it| next(b, lead(b, it, others.types().1).cast(unboxed))),
            Err(it) => send(&b, others, it, &|b, it| next(b, b.widen(first.types().1, it).cast(unboxed))),
        }
    }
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
    layout.case(b, Reboxing(*b, value))
}

struct Reboxing<'s, P>(Here<'s>, Value<'s, P>);

impl<'s, U: Ty, P: Ty> LayoutCases<'s, U, P> for Reboxing<'s, P> {
    type Out = Value<'s, U>;

    fn same(self, is: Is<U, P>) -> Self::Out {
        self.1.cast(is.sym())
    }
    fn boxed<V: Ty>(self, is: Is<RefVal<Boxed<V>>, U>, layout: Layout<'s, V, P>) -> Self::Out {
        self.0.boxed(rebox(&self.0, layout, self.1)).cast(is)
    }
    fn fields<A: Ty, L: Ty, B: Ty, M: Ty>(
        self,
        boxed: Is<Tuple<HCons<A, L>>, U>,
        unboxed: Is<Tuple<HCons<B, M>>, P>,
        first: Layout<'s, A, B>,
        others: Layout<'s, Tuple<L>, Tuple<M>>,
    ) -> Self::Out {
        let Reboxing(b, value) = self;
        let (head, tail) = split(&b, value.cast(unboxed.sym()));
        join(&b, rebox(&b, first, head), rebox(&b, others, tail)).cast(boxed)
    }
    fn summands<A: Ty, L: Ty, B: Ty, M: Ty>(
        self,
        boxed: Is<Sum<HCons<A, L>>, U>,
        unboxed: Is<Sum<HCons<B, M>>, P>,
        first: Layout<'s, A, B>,
        others: Layout<'s, Sum<L>, Sum<M>>,
    ) -> Self::Out {
        let Reboxing(b, value) = self;
        let structure = match b.either(value.cast(unboxed.sym())) {
            Ok(it) => lead(&b, rebox(&b, first, it), others.types().0),
            Err(it) => b.widen(first.types().0, rebox(&b, others, it)),
        };
        structure.cast(boxed)
    }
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
