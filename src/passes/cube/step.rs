//! Single steps of β-reduction, anywhere in a program of the CPS language.
//!
//! ```text
//! (λk. A) K      →  A{k := K}           (λy. y N K) V  →  V N K
//! (λx. λk. A) N  →  λk. A{x := N}       (λx. C) N      →  C{x := N}       and likewise for α
//! ```
//!
//! Each right side has the sort of its left, so rustc has checked that the grammar is closed under them.

use std::cell::Cell;

use crate::cube::*;

/// Each program that one β-step gives: in an object, a constructor, a domain or a declaration.
pub fn reducts(program: &Program<Cps>) -> impl Iterator<Item = Result<Program<Cps>, Error>> {
    (0..).map_while(|chosen| {
        let step = Step { to_skip: Cell::new(Some(chosen)), is_taken: Cell::new(false) };
        let reduct = program.translate(&step);
        step.is_taken.get().then_some(reduct)
    })
}

struct Step {
    /// The redexes that come before the chosen one, while it is still to come.
    to_skip: Cell<Option<usize>>,
    is_taken: Cell<bool>,
}

type In<'s, S> = Input<'s, S, Cps, Cps>;

impl Translate for Step {
    type From = Cps;
    type To = Cps;

    fn operand<'s>(&self, b: &Scope<'s, Cps>, a: In<'s, Answer>) -> Piece<'s, Answer> {
        self.answer(b, a, b.k())
    }

    fn object<'s>(&self, b: &Scope<'s, Cps>, m: In<'s, Computation>) -> Piece<'s, Computation> {
        m.matching(|view| match view {
            ComputationView::Call(v, n) if let Some(a) = v.apply(n).filter(|_| self.is_chosen()) => {
                b.suspend(self.operand(b, a))
            }
            ComputationView::Call(v, n) => b.call(self.value(b, v), self.argument(b, n)),
            ComputationView::Suspend(a) => b.suspend(self.operand(b, a)),
            ComputationView::Var(x) => x,
        })
    }

    fn constructor<'s>(&self, b: &Scope<'s, Cps>, c: In<'s, Constructor>) -> Piece<'s, Constructor> {
        if let ConstructorView::Instance(operator, n) = c.view()
            && let ConstructorView::Operator(body) = operator.view()
            && let Some(reduct) = body.apply(n).filter(|_| self.is_chosen())
        {
            return self.constructor(b, reduct);
        }
        self.constructor_by_parts(b, c)
    }

    /// The type stays as it is.
    fn before_type(&self) {
        self.to_skip.set(None);
    }
}

impl Step {
    /// Counts a redex.
    fn is_chosen(&self) -> bool {
        let left = self.to_skip.get();
        self.to_skip.set(left.and_then(|left| left.checked_sub(1)));
        self.is_taken.set(self.is_taken.get() || left == Some(0));
        left == Some(0)
    }

    /// `A{k := end}`
    fn answer<'s>(
        &self,
        b: &Scope<'s, Cps>,
        a: In<'s, Answer>,
        end: Piece<'s, Continuation>,
    ) -> Piece<'s, Answer> {
        a.matching(|view| match view {
            AnswerView::Run(m, k)
                if let ComputationView::Suspend(a) = m.view()
                    && self.is_chosen() =>
            {
                self.answer(b, a, self.continuation(b, k, end))
            }
            AnswerView::Give(k, v)
                if let ContinuationView::Push(n, k) = k.view()
                    && self.is_chosen() =>
            {
                b.run(b.call(self.value(b, v), self.argument(b, n)), self.continuation(b, k, end))
            }
            AnswerView::Run(m, k) => b.run(self.object(b, m), self.continuation(b, k, end)),
            AnswerView::Give(k, v) => b.give(self.continuation(b, k, end), self.value(b, v)),
        })
    }

    /// `K{k := end}`
    fn continuation<'s>(
        &self,
        b: &Scope<'s, Cps>,
        k: In<'s, Continuation>,
        end: Piece<'s, Continuation>,
    ) -> Piece<'s, Continuation> {
        k.matching(|view| match view {
            ContinuationView::K => end,
            ContinuationView::Push(n, k) => b.push(self.argument(b, n), self.continuation(b, k, end)),
        })
    }

    fn value<'s>(&self, b: &Scope<'s, Cps>, v: In<'s, Value>) -> Piece<'s, Value> {
        self.abstraction(b, v, Self::operand)
    }
}
