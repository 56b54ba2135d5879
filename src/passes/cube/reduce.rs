//! β-reduction of objects within the CPS language, in one pass.
//!
//! ```text
//! (λk. A) K          →  A{k := K}           (λy. y N K) V  →  V N K
//! (λx. λk. A) N      →  λk. A{x := N}       (λα. λk. A) C  →  λk. A{α := C}
//! ```
//!
//! Nothing is copied: `k` has one use, and a variable that has more is replaced only by another
//! variable. So each part of the input is visited at most once.

use crate::cube::*;

/// Contracts every administrative redex, and every other redex of objects that copies no term.
///
/// # Errors
///
/// At a limit.
pub fn reduce(program: &Program<Cps>) -> Result<Program<Cps>, Error> {
    program.translate(&Reduce)
}

struct Reduce;
type In<'s, S> = Input<'s, S, Cps, Cps>;
/// The arguments of the continuation that is put for `k`. The last is the first to be used.
type Stack<'s> = Vec<In<'s, Argument>>;

impl Translate for Reduce {
    type From = Cps;
    type To = Cps;

    fn operand<'s>(&self, b: &Scope<'s, Cps>, a: In<'s, Answer>) -> Piece<'s, Answer> {
        self.answer(b, a, Stack::new())
    }

    fn object<'s>(&self, b: &Scope<'s, Cps>, m: In<'s, Computation>) -> Piece<'s, Computation> {
        b.suspend(self.computation(b, m, Stack::new()))
    }
}

impl Reduce {
    fn answer<'s>(&self, b: &Scope<'s, Cps>, a: In<'s, Answer>, stack: Stack<'s>) -> Piece<'s, Answer> {
        a.matching(|view| match view {
            AnswerView::Give(k, v) => self.value(b, v, push(k, stack)),
            AnswerView::Run(m, k) => self.computation(b, m, push(k, stack)),
        })
    }

    fn computation<'s>(
        &self,
        b: &Scope<'s, Cps>,
        m: In<'s, Computation>,
        mut stack: Stack<'s>,
    ) -> Piece<'s, Answer> {
        m.matching(|view| match view {
            ComputationView::Var(x) => b.run(x, self.continuation(b, stack)),
            ComputationView::Suspend(a) => self.answer(b, a, stack),
            ComputationView::Call(v, n) => {
                stack.push(n);
                self.value(b, v, stack)
            }
        })
    }

    fn value<'s>(&self, b: &Scope<'s, Cps>, v: In<'s, Value>, mut stack: Stack<'s>) -> Piece<'s, Answer> {
        let kept = || self.abstraction(b, v, Self::operand);
        match stack.pop() {
            None => b.give(b.k(), kept()),
            Some(n) if let Some(a) = contract(v, n) => self.answer(b, a, stack),
            Some(n) => b.run(b.call(kept(), self.argument(b, n)), self.continuation(b, stack)),
        }
    }

    fn continuation<'s>(&self, b: &Scope<'s, Cps>, stack: Stack<'s>) -> Piece<'s, Continuation> {
        stack.into_iter().fold(b.k(), |k, n| b.push(self.argument(b, n), k))
    }
}

/// `K{k := stack}`
fn push<'s>(mut k: In<'s, Continuation>, mut stack: Stack<'s>) -> Stack<'s> {
    let below = stack.len();
    while let ContinuationView::Push(n, rest) = k.view() {
        stack.push(n);
        k = rest;
    }
    stack[below..].reverse();
    stack
}

/// The `A` that `V N` reduces to, if that copies nothing.
fn contract<'s>(v: In<'s, Value>, n: In<'s, Argument>) -> Option<In<'s, Answer>> {
    match (v.view(), n.view()) {
        (AbstractionView::OverObject(_, body), ArgumentView::Object(a))
            if let AnswerView::Run(m, k) = a.view()
                && let (ComputationView::Var(x), ContinuationView::K) = (m.view(), k.view()) =>
        {
            Some(body.open(x))
        }
        (AbstractionView::OverConstructor(_, body), ArgumentView::Constructor(c))
            if let ConstructorView::Var(a) = c.view() =>
        {
            Some(body.open(a))
        }
        _ if v.uses() <= 1 => v.apply(n),
        _ => None,
    }
}
