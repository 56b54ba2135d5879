//! The embedding again, with known functions unboxed.
//!
//! A function that is bound to a name and called becomes a *worker*, which takes all its arguments
//! at once and without their boxes. Each variable stands for its embedded value, with the boxes of
//! small values still in view, so that `unbox (box S)` is never written. A worker's name stands for
//! a call that gathers arguments; only if it escapes does it get a closure round a *wrapper*.
//!
//! ```text
//! let f = fun (x : int) -> (x, x + 1) in (f 7).1
//!
//! let f = clos { (val int x) .eval -> do add# (val x) (val 1) .eval as val int y in ret (val x, val y) } in
//! do call f (val 7) .eval as (val int _, val int r) in ret val box val r
//! ```

use super::boxes::{case, field, if_zero, name, operate};
use super::calls::{Taking, Then, apply, instantiate, take, uniform, wrap};
use super::survey::{Sequel, Survey};
use super::values::{Translation, binder, choice, generic, unfolded, unpack, value, values, whole};
use super::workers::{Body, worker};
use super::{Comp, Embedded, Here, Under, Value, hide};
use crate::cbpv::{self, Cbpv, CompView};
use crate::cbuv::convention::{Callee, Convention, Held, Holds, recursive_workers};
use crate::cbuv::{Build, Cbuv};
use crate::types::cbuv::{Embed, Uniform};
use crate::types::*;
use crate::{Bind, Exp, Exps, Is, Lemmas, Program, Rep, deep};
use std::cell::Cell;

/// The most parts of a value that is written out again at each use, and so may never be made.
const SMALL_VALUE: usize = 40;

/// As [`embed`](super::embed), but known functions take and return numbers, tuples and sums unboxed.
pub fn unbox<T: Ty>(program: &Program<Cbpv, T>) -> Program<Cbuv, Uniform<T>> {
    whole(Unboxer { survey: &Survey::of(program.data()), copies: &Cell::new(1) }, program)
}

pub(super) type Source<'s, T, S = cbpv::Comp> = Exp<'s, S, Holds, T>;

#[derive(Clone, Copy)]
pub(super) struct Unboxer<'a> {
    survey: &'a Survey,
    /// How many times the code at hand is being written, once for each shape of the sums round it.
    copies: &'a Cell<usize>,
}

/// Where a computation of type `B` goes, within one of type `R`.
pub(super) struct Dest<'a, 'o, B, R> {
    /// Whether `then` only returns. Any other holds the code that follows.
    is_tail: bool,
    /// Whether that code is small enough to write again for each shape of a sum.
    is_small: bool,
    answer: Rep<'o, R>,
    then: Then<'a, 'o, B, R>,
}

impl<B, R> Copy for Dest<'_, '_, B, R> {}
impl<B, R> Clone for Dest<'_, '_, B, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'a, 'o, T: Ty, R: Ty> Dest<'a, 'o, T, R> {
    pub fn tail(answer: Rep<'o, R>, then: Then<'a, 'o, T, R>) -> Self {
        Dest { is_tail: true, is_small: true, answer, then }
    }
    /// For a computation that `then` uses on the way here.
    fn after<'b, 's, B>(self, then: Then<'b, 's, B, R>) -> Dest<'b, 's, B, R>
    where
        'o: 's,
    {
        Dest { is_tail: false, is_small: self.is_small, answer: self.answer, then }
    }
    fn give<'s, B: Ty>(self, b: &Here<'s>, callee: Callee<'s, B>, is: Is<B, T>) -> Comp<'s, R>
    where
        'o: 's,
    {
        deep(|| (self.then)(&b.inside(), callee.cast(is)))
    }
    fn give_uniform<'s, B: Ty>(self, b: &Here<'s>, comp: Comp<'s, Embedded<B>>, is: Is<B, T>) -> Comp<'s, R>
    where
        'o: 's,
    {
        self.give(b, Callee::uniform(b, comp), is)
    }
}

impl Unboxer<'_> {
    /// Runs `write`, whose code is one of `times` copies.
    pub fn copied<R>(self, times: usize, write: impl FnOnce() -> R) -> R {
        let outer = self.copies.replace(self.copies.get() * times);
        let code = write();
        self.copies.set(outer);
        code
    }
    pub fn comp<'s, 'o: 's, B: Ty, R: Ty>(
        self,
        b: &Here<'s>,
        m: Source<'s, B>,
        Dest { is_tail, is_small, answer, then }: Dest<'_, 'o, B, R>,
    ) -> Comp<'s, R> {
        hide(|source, is| {
            let then: Then<'_, 'o, _, _> = &|b, callee| then(b, callee.cast(source.sym())).cast(is);
            translate(self, b, m.cast(source), Dest { is_tail, is_small, answer: answer.cast(is), then })
                .cast(is.sym())
        })
    }
}

impl Translation for Unboxer<'_> {
    type Variables = Holds;
    fn hold<'s, A: Ty>(x: Value<'s, Uniform<A>>) -> Held<'s, A> {
        Held::Value(x)
    }
    fn variable<'s, A: Ty>(self, b: &Here<'s>, x: Held<'s, A>) -> Value<'s, Uniform<A>> {
        uniform(b, x)
    }
    fn computation<'s, B: Ty>(self, b: &Here<'s>, m: Source<'s, B>) -> Comp<'s, Embedded<B>> {
        self.comp(b, m, Dest::tail(Embed::ty(b, m.ty(b)), &|b, callee| wrap(b, callee)))
    }
}

/// Gives `next` a value that is cheap to write many times.
fn share<'s, A: Ty, R: Ty>(
    b: &Here<'s>,
    held: Held<'s, A>,
    next: &dyn for<'i> Fn(&Under<'i, 's>, Held<'i, A>) -> Comp<'i, R>,
) -> Comp<'s, R> {
    match held {
        Held::Value(value) if !b.is_light(value, SMALL_VALUE) => {
            name(b, value, &|b, x| next(b, Held::Value(x)))
        }
        _ => next(&b.inside(), held),
    }
}

/// [`Unboxer::comp`], once the types are hidden. A part that has the same destination comes straight here.
fn translate<'s, 'o: 's, T: Ty, R: Ty>(
    pass: Unboxer<'_>,
    b: &Here<'s>,
    m: Source<'s, T>,
    dest: Dest<'_, 'o, T, R>,
) -> Comp<'s, R> {
    use CompView::*;
    // The arms of a computation that branches return, unboxed, to one copy of what follows.
    let join = || {
        Convention::planned(b, m.ty(b), Survey::join(), |convention| {
            let arms = b.lambda(worker(pass, b, Body::Source(m), convention));
            dest.give(b, Callee::new(arms, convention), Is::REFL)
        })
    };
    m.matching(b, |view| match view {
        Ret(_, v) if let Some(plan) = pass.survey.plan(b, v, pass.copies.get()) => {
            Convention::planned(b, m.ty(b), plan, |convention| {
                let closure = b.clos(worker(pass, b, Body::Source(m), convention));
                name(b, closure, &|b, f| dest.give(b, Callee::new(b.call(f), convention), Is::REFL))
            })
        }
        Ret(is, v) => match v.variable(b) {
            Some(Held::Function(function)) if let Some(callee) = function.returned(b) => {
                dest.give(b, callee, is)
            }
            _ => dest.give_uniform(b, b.ret(value(pass, b, v)), is),
        },
        To(_, first, rest) => match pass.survey.sequel(b, rest, pass.copies.get()) {
            Sequel::Scrutinises if !dest.is_tail => join(),
            sequel => sequence(pass, b, first, (sequel, rest), dest),
        },
        Force(is, thunk) => match thunk.variable(b) {
            Some(Held::Function(function)) => dest.give(b, function.force(), is),
            _ if let Some(m) = thunk.as_thunk(b) => translate(pass, b, m.cast(is), dest),
            _ => dest.give_uniform(b, b.eval(b.call(value(pass, b, thunk))), is),
        },
        Abs(is, body) => dest.give_uniform(b, b.proc(binder(pass, b, body)), is),
        App(is, f, v) => application(pass, b, f.cast(Is::REFL.both::<Fun<Hole, Hole<1>>, _, _>(is)), v, dest),
        TyAbs(is, body) => dest.give_uniform(b, generic(pass, b, body), is),
        TyApp(is, f, at) => {
            pass.comp(b, f, dest.after(&|b, callee| dest.give(b, instantiate(b, callee, at), is)))
        }
        Pair(is, first, second) => dest.give_uniform(b, choice(pass, b, first, second), is),
        Fst(is, pair) => dest.give_uniform(b, b.eval(b.fst(b.enter(pass.computation(b, pair)))), is),
        Snd(is, pair) => dest.give_uniform(b, b.eval(b.snd(b.enter(pass.computation(b, pair)))), is),
        Prim(is, op, vs) => operate(b, op, values(pass, b, vs), &|b, callee| dest.give(b, callee, is)),
        Field(is, v, index) => {
            field(b, v.ty(b), value(pass, b, v), index, &|b, x| dest.give_uniform(b, b.ret(x), is))
        }
        Unfold(is, v) => dest.give_uniform(b, unfolded(pass, b, v), is),
        Case(_, v, arms) => match (value(pass, b, v), arms.items(b)) {
            (sum, _) if !dest.is_tail && !b.is_box(sum) => join(),
            (sum, arms) => case(b, v.ty(b), sum, dest.answer, |b, index, payload| {
                share(b, Held::Value(payload), &|b, x| translate(pass, b, arms.get(index).open(b, x), dest))
            }),
        },
        If0(..) if !dest.is_tail => join(),
        If0(_, v, zero, other) => if_zero(b, value(pass, b, v), &|b, is_zero| {
            translate(pass, b, if is_zero { zero } else { other }, dest)
        }),
        Unpack(_, v, body) => unpack(pass, b, v, body, dest.answer, |b, body| translate(pass, b, body, dest)),
        DefineRec(_, group) => recursive_workers::<_, Exps<cbpv::Def, Holds>, R>(
            b,
            group.params(b),
            |position| pass.survey.member(b, group, position, pass.copies.get()),
            |b, def, convention| worker(pass, b, Body::Source(def.delayed(b)), convention),
            |b, functions| {
                let (defs, body) = group.open(b, functions);
                (defs.items(b), translate(pass, b, body, dest))
            },
        ),
    })
}

/// `f v`
fn application<'s, 'o: 's, A: Ty, B: Ty, R: Ty>(
    pass: Unboxer<'_>,
    b: &Here<'s>,
    f: Source<'s, Fun<A, B>>,
    v: Source<'s, A, cbpv::Value>,
    dest: Dest<'_, 'o, B, R>,
) -> Comp<'s, R> {
    // A function that is applied where it is written needs no closure.
    if let Some(body) = f.as_force(b).and_then(|thunk| thunk.as_thunk(b)).unwrap_or(f).as_abs(b) {
        return share(b, Held::Value(value(pass, b, v)), &|b, x| translate(pass, b, body.open(b, x), dest));
    }
    let then: Then<'_, 's, Fun<A, B>, R> = &|b, callee| {
        share::<A, R>(b, Held::Value(value(pass, b, v)), &|b, argument| {
            apply(b, callee, uniform(b, argument), &|b, callee| dest.give(b, callee, Is::REFL))
        })
    };
    pass.comp(b, f, dest.after(then))
}

/// `let x <- first in rest`
fn sequence<'s, 'o: 's, A: Ty, B: Ty, R: Ty>(
    pass: Unboxer<'_>,
    b: &Here<'s>,
    first: Source<'s, Returner<A>>,
    (sequel, rest): (Sequel, Source<'s, Bind<A, B>>),
    dest: Dest<'_, 'o, B, R>,
) -> Comp<'s, R> {
    let is_small = dest.is_small && sequel == Sequel::Small;
    // A boxed Boolean takes no memory, so there is nothing to gain by a copy.
    let is_copied = is_small && b.same(rest.param(b), b.rep::<Bool>()).is_none();
    let how = if is_copied || sequel == Sequel::Scrutinises { Taking::EachShape } else { Taking::Once };
    let then: Then<'_, 's, Returner<A>, R> = &|b, callee| {
        take(b, callee, (how, dest.answer), &|b, x, copies| {
            // A `case` keeps a different arm in each copy.
            pass.copied(if sequel == Sequel::Small { copies } else { 1 }, || {
                share(b, x, &|b, x: Held<A>| translate(pass, b, rest.open(b, x), dest))
            })
        })
    };
    pass.comp(b, first, Dest { is_small, ..dest.after(then) })
}
