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

use super::boxes::{field, if_zero, name, operate, summands, unpack};
use super::calls::{Taking, Then, apply, instantiate, uniform, wrap};
use super::outline::Outline;
use super::survey::{Sequel, Survey};
use super::values::{Translation, binder, choice, generic, unfolded, value, values};
use super::workers::worker;
use super::{Comp, Embedded, Here, Match, Under, Value, deep};
use crate::cbpv::{self, Cbpv, CompCases, MainCases};
use crate::cbuv::convention::{Callee, Convention, Held, Holds, WithConvention, WithSummand, Workers};
use crate::cbuv::{self, Build, Cbuv};
use crate::prim::Prim;
use crate::types::cbuv::{Embed, Uniform};
use crate::types::*;
use crate::{
    Arms, Bind, Branches, Each, Exp, Exps, Index, Is, Many, Program, Rec, Rep, Term, TyBind, Unpack,
};
use std::cell::Cell;

/// The most parts of a value that is written out again at each use, and so may never be made.
const SMALL_VALUE: usize = 40;

/// As [`embed`](super::embed), but known functions take and return numbers, tuples and sums unboxed.
pub fn unbox<T: Ty>(program: &Program<Cbpv, T>) -> Program<Cbuv, Uniform<T>> {
    let survey = Survey::of(&Outline::of(program));
    let pass = Unboxer { survey: &survey, copies: &Cell::new(1) };
    Program::new(|b| b.read::<Holds, _, _>(program).case(*b, Whole(pass, *b)))
}

pub(super) type Source<'s, T, S = cbpv::Comp> = Exp<'s, S, Holds, T>;
type SourceValue<'s, A> = Source<'s, A, cbpv::Value>;

#[derive(Clone, Copy)]
pub(super) struct Unboxer<'a> {
    survey: &'a Survey,
    /// How many times the code at hand is being written, once for each shape of the sums round it.
    copies: &'a Cell<usize>,
}

/// Where a computation of type `B` goes, within one of type `R`.
pub(super) struct Dest<'a, 'o, B, R> {
    /// Whether `then` only returns. Any other holds the code that follows.
    pub is_tail: bool,
    /// Whether that code is small enough to write again for each shape of a sum.
    pub is_small: bool,
    pub answer: Rep<'o, R>,
    pub then: Then<'a, 'o, B, R>,
}

impl<B, R> Copy for Dest<'_, '_, B, R> {}
impl<B, R> Clone for Dest<'_, '_, B, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'o, T: Ty, R: Ty> Dest<'_, 'o, T, R> {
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
        dest: Dest<'_, 'o, B, R>,
    ) -> Comp<'s, R> {
        m.case(*b, Unboxing { pass: self, b: *b, m, dest })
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
        let answer = b.apply::<Embed, _, _>(m.ty(b));
        self.comp(b, m, Dest { is_tail: true, is_small: true, answer, then: &|b, callee| wrap(b, callee) })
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

struct Whole<'a, 's>(Unboxer<'a>, Here<'s>);

impl<'s, T: Ty> MainCases<'s, Holds, T> for Whole<'_, 's> {
    type Out = Term<'s, cbuv::Main, Uniform<T>>;
    fn main<A: Ty>(self, is: Is<A, T>, body: Source<'s, Returner<A>>) -> Self::Out {
        self.1.main(self.0.computation(&self.1, body)).cast(is.apply::<ItemOf<Embed>>())
    }
}

struct Unboxing<'a, 's, 'o, T, R> {
    pass: Unboxer<'a>,
    b: Here<'s>,
    m: Source<'s, T>,
    dest: Dest<'a, 'o, T, R>,
}

impl<'s, 'o: 's, T: Ty, R: Ty> Unboxing<'_, 's, 'o, T, R> {
    /// For a computation that branches: its arms return, unboxed, to one copy of what follows.
    fn join(self) -> Comp<'s, R> {
        let Unboxing { pass, b, m, dest } = self;
        dest.give(&b, b.convention(m.ty(&b), Survey::join(), Joining(pass, b, m)), Is::REFL)
    }
}

impl<'s, 'o: 's, T: Ty, R: Ty> CompCases<'s, Holds, T> for Unboxing<'_, 's, 'o, T, R> {
    type Out = Comp<'s, R>;

    fn ret<A: Ty>(self, is: Is<Returner<A>, T>, v: SourceValue<'s, A>) -> Self::Out {
        let Unboxing { pass, b, m, dest } = self;
        if let Some(plan) = pass.survey.plan(v.id(), pass.copies.get()) {
            return b.convention(m.ty(&b), plan, self);
        }
        match v.variable(&b) {
            Some(Held::Function(function)) if let Some(callee) = function.returned(&b) => {
                dest.give(&b, callee, is)
            }
            _ => dest.give_uniform(&b, b.ret(value(pass, &b, v)), is),
        }
    }
    fn to<A: Ty, B: Ty>(
        self,
        is: Is<B, T>,
        first: Source<'s, Returner<A>>,
        rest: Source<'s, Bind<A, B>>,
    ) -> Self::Out {
        let Unboxing { pass, b, dest, .. } = self;
        let sequel = pass.survey.sequel(rest.id(), pass.copies.get());
        let splits = match sequel {
            Sequel::Scrutinises if !dest.is_tail => return self.join(),
            Sequel::Scrutinises => true,
            // A boxed Boolean takes no memory, so there is nothing to gain by a copy.
            Sequel::Small => dest.is_small && b.same(rest.param(&b), b.rep::<Bool>()).is_none(),
            Sequel::Large => false,
        };
        let then: Then<'_, 's, Returner<A>, R> = &|b, callee| {
            let taking = Taking {
                splits,
                forwards: None,
                then: &|b, x, copies| {
                    // A `case` keeps a different arm in each copy.
                    pass.copied(if sequel == Sequel::Small { copies } else { 1 }, || {
                        share(b, x, &|b, x: Held<A>| pass.comp(b, rest.open(b, x).cast(is), dest))
                    })
                },
            };
            taking.from(b, callee)
        };
        let is_small = dest.is_small && sequel == Sequel::Small;
        pass.comp(&b, first, Dest { is_tail: false, is_small, answer: dest.answer, then })
    }
    fn force<B: Ty>(self, is: Is<B, T>, thunk: SourceValue<'s, Thunk<B>>) -> Self::Out {
        let Unboxing { pass, b, dest, .. } = self;
        match thunk.variable(&b) {
            Some(Held::Function(function)) => dest.give(&b, function.force(), is),
            _ if let Some(m) = thunk.as_thunk(&b) => pass.comp(&b, m.cast(is), dest),
            _ => dest.give_uniform(&b, b.eval(b.call(value(pass, &b, thunk))), is),
        }
    }
    fn abs<A: Ty, B: Ty>(self, is: Is<Fun<A, B>, T>, body: Source<'s, Bind<A, B>>) -> Self::Out {
        self.dest.give_uniform(&self.b, self.b.proc(binder(self.pass, &self.b, body)), is)
    }
    fn app<A: Ty, B: Ty>(
        self,
        is: Is<B, T>,
        function: Source<'s, Fun<A, B>>,
        v: SourceValue<'s, A>,
    ) -> Self::Out {
        let Unboxing { pass, b, dest, .. } = self;
        let written = function.as_force(&b).and_then(|thunk| thunk.as_thunk(&b)).unwrap_or(function);
        if let Some(body) = written.as_abs(&b) {
            // A function that is applied where it is written needs no closure.
            let argument = Held::Value(value(pass, &b, v));
            return share(&b, argument, &|b, x: Held<A>| pass.comp(b, body.open(b, x).cast(is), dest));
        }
        let then: Then<'_, 's, Fun<A, B>, R> = &|b, callee| {
            share::<A, R>(b, Held::Value(value(pass, b, v)), &|b, argument| {
                apply(b, callee, uniform(b, argument), &|b, callee| dest.give(b, callee, is))
            })
        };
        pass.comp(&b, function, Dest { is_tail: false, is_small: dest.is_small, answer: dest.answer, then })
    }
    fn ty_abs<B: Ty>(self, is: Is<All<B>, T>, body: Source<'s, TyBind<B>>) -> Self::Out {
        self.dest.give_uniform(&self.b, generic(self.pass, &self.b, body), is)
    }
    fn ty_app<B: Ty, U: Ty>(
        self,
        is: Is<Subst<B, U>, T>,
        function: Source<'s, All<B>>,
        at: Rep<'s, U>,
    ) -> Self::Out {
        let Unboxing { pass, b, dest, .. } = self;
        let then: Then<'_, 's, All<B>, R> = &|b, callee| dest.give(b, instantiate(b, callee, at), is);
        pass.comp(&b, function, Dest { is_tail: false, is_small: dest.is_small, answer: dest.answer, then })
    }
    fn pair<B: Ty, C: Ty>(
        self,
        is: Is<With<B, C>, T>,
        first: Source<'s, B>,
        second: Source<'s, C>,
    ) -> Self::Out {
        self.dest.give_uniform(&self.b, choice(self.pass, &self.b, first, second), is)
    }
    fn fst<B: Ty, C: Ty>(self, is: Is<B, T>, pair: Source<'s, With<B, C>>) -> Self::Out {
        let Unboxing { pass, b, dest, .. } = self;
        dest.give_uniform(&b, b.eval(b.fst(b.enter(pass.computation(&b, pair)))), is)
    }
    fn snd<B: Ty, C: Ty>(self, is: Is<C, T>, pair: Source<'s, With<B, C>>) -> Self::Out {
        let Unboxing { pass, b, dest, .. } = self;
        dest.give_uniform(&b, b.eval(b.snd(b.enter(pass.computation(&b, pair)))), is)
    }
    fn prim<L: Ty, A: Ty>(
        self,
        is: Is<Returner<A>, T>,
        op: Prim<'s, L, A>,
        operands: SourceValue<'s, Each<L>>,
    ) -> Self::Out {
        let Unboxing { pass, b, dest, .. } = self;
        operate(&b, op, values(pass, &b, operands), &|b, callee| dest.give(b, callee, is))
    }
    fn field<L: Ty, A: Ty>(
        self,
        is: Is<Returner<A>, T>,
        tuple: SourceValue<'s, Tuple<L>>,
        index: Index<L, A>,
    ) -> Self::Out {
        let Unboxing { pass, b, dest, .. } = self;
        field(&b, tuple.ty(&b), value(pass, &b, tuple), index, &|b, x| dest.give_uniform(b, b.ret(x), is))
    }
    fn unfold<A: Ty>(self, is: Is<Returner<Unfolded<A>>, T>, v: SourceValue<'s, Mu<A>>) -> Self::Out {
        self.dest.give_uniform(&self.b, unfolded(self.pass, &self.b, v), is)
    }
    fn case<L: Ty, B: Ty>(
        self,
        is: Is<B, T>,
        sum: SourceValue<'s, Sum<L>>,
        arms: Source<'s, Arms<L, B>>,
    ) -> Self::Out {
        let Unboxing { pass, b, dest, .. } = self;
        let (ty, sum, arms) = (sum.ty(&b), value(pass, &b, sum), arms.items(&b));
        if !dest.is_tail && !b.is_box(sum) {
            return self.join();
        }
        summands(&b, ty, sum, dest.answer, &|b, it| {
            b.summand(ty, it, Arm { pass, b: b.scope(), arms: &arms, is, dest })
        })
    }
    fn if0<B: Ty>(
        self,
        is: Is<B, T>,
        test: SourceValue<'s, Int>,
        zero: Source<'s, B>,
        other: Source<'s, B>,
    ) -> Self::Out {
        let Unboxing { pass, b, dest, .. } = self;
        if !dest.is_tail {
            return self.join();
        }
        if_zero(&b, value(pass, &b, test), &|b, is_zero| {
            pass.comp(b, if is_zero { zero } else { other }.cast(is), dest)
        })
    }
    fn unpack<A: Ty, B: Ty>(
        self,
        is: Is<B, T>,
        package: SourceValue<'s, Exists<A>>,
        body: Source<'s, Unpack<A, B>>,
    ) -> Self::Out {
        let Unboxing { pass, b, dest, .. } = self;
        unpack::<A, R>(&b, value(pass, &b, package), dest.answer, |b, a, x| {
            pass.comp(b, body.open(b, a, Held::Value(x)).cast(is), dest)
        })
    }
    fn define_rec<L: Ty, B: Ty>(self, is: Is<B, T>, group: Source<'s, Rec<cbpv::Def, L, B>>) -> Self::Out {
        let Unboxing { pass, b, dest, .. } = self;
        let plan = |position| pass.survey.member(group.id(), position, pass.copies.get());
        b.define_workers(group.params(&b), plan, pass, |b, functions| {
            let (defs, body) = group.open(b, functions);
            (defs.items(b), pass.comp(b, body.cast(is), dest))
        })
    }
}

/// Defines the worker of `return (thunk M)`.
impl<'s, 'o: 's, T: Ty, R: Ty> WithConvention<'s, T> for Unboxing<'_, 's, 'o, T, R> {
    type Out = Comp<'s, R>;
    fn with<Q: Ty>(self, convention: Convention<'s, T, Q>) -> Self::Out {
        let Unboxing { pass, b, m, dest } = self;
        let closure = b.clos(worker(pass, &b, m, convention));
        name(&b, closure, &|b, f| dest.give(b, Callee::new(b.call(f), convention), Is::REFL))
    }
}

impl Workers<Exps<cbpv::Def, Holds>> for Unboxer<'_> {
    fn worker<'s, B: Ty, Q: Ty>(
        &self,
        b: &Here<'s>,
        def: Source<'s, Thunk<B>, cbpv::Def>,
        convention: Convention<'s, B, Q>,
    ) -> Match<'s, Q> {
        worker(*self, b, def.delayed(b), convention)
    }
}

struct Joining<'a, 's, B>(Unboxer<'a>, Here<'s>, Source<'s, B>);

impl<'s, B: Ty> WithConvention<'s, B> for Joining<'_, 's, B> {
    type Out = Callee<'s, B>;
    fn with<Q: Ty>(self, convention: Convention<'s, B, Q>) -> Self::Out {
        let Joining(pass, b, m) = self;
        Callee::new(b.lambda(worker(pass, &b, m, convention)), convention)
    }
}

/// Picks the arm of a summand.
struct Arm<'a, 's, 'o, L, B, T, R> {
    pass: Unboxer<'a>,
    b: Here<'s>,
    arms: &'a Many<'s, Branches<cbpv::Comp, Holds, B>, L>,
    is: Is<B, T>,
    dest: Dest<'a, 'o, T, R>,
}

impl<'s, 'o: 's, L: Ty, B: Ty, T: Ty, R: Ty> WithSummand<'s, L> for Arm<'_, 's, 'o, L, B, T, R> {
    type Out = Comp<'s, R>;
    fn with<A: Ty>(self, index: Index<L, A>, payload: Value<'s, Uniform<A>>) -> Self::Out {
        let (Arm { pass, b, is, dest, .. }, arm) = (&self, self.arms.get(index));
        share(b, Held::Value(payload), &|b, x| pass.comp(b, arm.open(b, x).cast(*is), *dest))
    }
}
