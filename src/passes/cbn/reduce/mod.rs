//! β-reduction within the language, in one pass.
//!
//! ```text
//! (λk. A) K          →  A{k := K}           (λy. y N K) V  →  V N K
//! (λx. λk. A) N      →  λk. A{x := N}       (λy. y C K) V  →  V C K
//! (λα. λk. A) C      →  λk. A{α := C}
//! ```
//!
//! Nothing is copied: `k` has one use, and an `x` that has more is bound by `let`. So each part of
//! the input is visited at most once, and the pass ends even on a term that has no normal form.

mod stack;

use self::stack::Stack;
use crate::cbn_cps::{Answer, Argument, Build, CbnCps, Computation, Continuation, Value};
use crate::cbn_cps::{AnswerView, ArgumentView, ComputationView, ValueView};
use crate::{types::*, view::Any, *};

/// Contracts every administrative redex, and every other β-redex that copies no term.
pub fn reduce<T: Ty>(program: &Program<CbnCps, T>) -> Program<CbnCps, T> {
    let pass = Reduce(program.uses());
    Program::new(|b| {
        let m: E<Computation, T> = b.read(program);
        b.suspend(m.over(b, |b, m| pass.computation(b, m, stack::empty(b, m.ty(b)))))
    })
}

type Vars = Substitutes<Argument, Computation>;
type E<'s, Sort, T> = Exp<'s, Sort, Vars, T>;
type K<'s, A, C> = E<'s, Continuation, Fun<A, C>>;
type Here<'s> = Scope<'s, CbnCps>;
/// A reduced answer. The type that its `k` takes is hidden, since a stack of any depth keeps it.
type Reduced<'s, 'c> = Term<'s, Answer, Any<'c>>;

/// The pass. A method that takes a stack reduces a term with that stack put for its `k`.
struct Reduce(Uses);

impl Reduce {
    fn value<'s, 'x>(&self, b: &Here<'s>, v: E<'s, Value, Any<'x>>) -> Term<'s, Value, Any<'x>> {
        v.matching(b, |view| match view {
            ValueView::Abs(is, body) => b.abs(body.over(b, |b, a| self.body(b, a))).cast(is),
            ValueView::TyAbs(is, body) => b.ty_abs(body.over(b, |b, a| self.body(b, a))).cast(is),
        })
    }
    /// The `A` of `λk. A`, where `k` stays.
    fn body<'s, 'x>(&self, b: &Here<'s>, a: E<'s, Answer, Any<'x>>) -> Reduced<'s, 'x> {
        self.answer(b, a, stack::empty(b, a.ty(b)))
    }
    fn argument<'s, 'x>(&self, b: &Here<'s>, n: E<'s, Argument, Any<'x>>) -> Term<'s, Argument, Any<'x>> {
        b.delay(n.matching(b, |ArgumentView::Delay(_, a)| self.body(b, a)))
    }

    fn computation<'s, 'x, 'c>(
        &self,
        b: &Here<'s>,
        m: E<'s, Computation, Any<'x>>,
        stack: Stack<'s, 'c, Any<'x>>,
    ) -> Reduced<'s, 'c> {
        use ComputationView::*;
        m.matching(b, |view| match view {
            Var(Substitute::Built(x)) => b.run(x, self.reify(b, stack)),
            Var(Substitute::Source(n)) => n.matching(b, |ArgumentView::Delay(_, a)| self.answer(b, a, stack)),
            Suspend(_, a) => self.answer(b, a, stack),
            App(is, v, n) => self.apply(b, v, n, stack.cast(is.sym())),
            TyApp(is, v, u) => self.instantiate(b, v, u, stack.cast(is.sym())),
            Prim(is, op, ns) => {
                b.run(b.prim(op, ns.over(b, |b, n| self.argument(b, n))).cast(is), self.reify(b, stack))
            }
        })
    }

    fn answer<'s, 'x, 'c>(
        &self,
        b: &Here<'s>,
        a: E<'s, Answer, Any<'x>>,
        stack: Stack<'s, 'c, Any<'x>>,
    ) -> Reduced<'s, 'c> {
        use AnswerView::*;
        a.matching(b, |view| match view {
            Give(is, k, v) => self.give(b, k, v, stack.cast(is.sym())),
            Run(is, m, k) => {
                let stack = stack::push(b, k, stack.cast(is.sym()));
                Is::hide(|is| self.computation(b, m.cast(is), stack.cast(is)))
            }
            Define(_, n, body) => self.bind(b, n, body, stack),
            DefineRec(_, group) => b.define_rec(b.rec(group.params(b), |b, xs| {
                let (vs, body) = group.open(b, xs.each::<Vars>(|_, x| Substitute::Built(x)));
                (vs.over(b, |b, v| self.value(b, v)), self.answer(b, body, stack))
            })),

            // No β-redex takes data apart.
            Int(is, k, n) => b.int(self.compose(b, k, is, stack), n),
            Float(is, k, x) => b.float(self.compose(b, k, is, stack), x),
            String(is, k, s) => b.string(self.compose(b, k, is, stack), s),
            Tuple(is, k, ns) => {
                b.tuple(self.compose(b, k, is, stack), ns.over(b, |b, n| self.argument(b, n)))
            }
            Inj(is, k, i, n) => {
                b.inj(self.compose(b, k, is, stack), i, n.over(b, |b, n| self.argument(b, n)))
            }
            Pack(is, k, u, n) => {
                b.pack(self.compose(b, k, is, stack), u, n.over(b, |b, n| self.argument(b, n)))
            }
        })
    }

    /// `body{x := n}`, or else `let x = n in body`.
    fn bind<'s, 'c, A: Ty, B: Ty>(
        &self,
        b: &Here<'s>,
        n: E<'s, Argument, A>,
        body: E<'s, Answer, Bind<A, B>>,
        stack: Stack<'s, 'c, B>,
    ) -> Reduced<'s, 'c> {
        if self.0.of(b, body) <= 1 {
            return self.under(b, body.open(b, Substitute::Source(n)), stack);
        }
        let n = n.over(b, |b, n| self.argument(b, n));
        b.define(n, b.bind(body.param(b), |b, x| self.under(b, body.open(b, Substitute::Built(x)), stack)))
    }

    /// `V N`
    fn apply<'s, 'c, A: Ty, B: Ty>(
        &self,
        b: &Here<'s>,
        v: E<'s, Value, Fun<A, B>>,
        n: E<'s, Argument, A>,
        stack: Stack<'s, 'c, B>,
    ) -> Reduced<'s, 'c> {
        v.matching(b, |view| match view {
            ValueView::Abs(is, body) => self.bind(b, n, body.cast(is.body()), stack),
            // No term has this evidence, but rustc does not know that formers differ.
            ValueView::TyAbs(..) => {
                let m = b.app(v.over(b, |b, v| self.value(b, v)), n.over(b, |b, n| self.argument(b, n)));
                b.run(m, self.reify(b, stack))
            }
        })
    }

    /// `V C`
    fn instantiate<'s, 'c, B: Ty, U: Ty>(
        &self,
        b: &Here<'s>,
        v: E<'s, Value, All<B>>,
        u: Rep<'s, U>,
        stack: Stack<'s, 'c, Subst<B, U>>,
    ) -> Reduced<'s, 'c> {
        v.matching(b, |view| match view {
            ValueView::TyAbs(is, body) => self.under(b, body.open(b, u).cast(is.instances::<U>()), stack),
            // As in `apply`, the redex that cannot arise is left as it is.
            ValueView::Abs(..) => {
                b.run(b.ty_app(v.over(b, |b, v| self.value(b, v)), u), self.reify(b, stack))
            }
        })
    }

    /// [`answer`](Self::answer), at any type.
    fn under<'s, 'c, A: Ty>(
        &self,
        b: &Here<'s>,
        a: E<'s, Answer, A>,
        stack: Stack<'s, 'c, A>,
    ) -> Reduced<'s, 'c> {
        Is::hide(|is| self.answer(b, a.cast(is), stack.cast(is)))
    }
}
