//! The direct-style translation. A continuation becomes an evaluation context, so it takes any term
//! of the language, and not only the image of the CPS translation.
//!
//! ```text
//! ⟩λk. A⟨ = ⟩A⟨        ⟩K V⟨ = ⟩K⟨[⟩V⟨]        ⟩k⟨         = [·]
//! ⟩V N⟨   = ⟩V⟨ ⟩N⟨    ⟩M K⟨ = ⟩K⟨[⟩M⟨]        ⟩λy. y N K⟨ = ⟩K⟨[[·] ⟩N⟨]
//! ```

use super::arrow;
use crate::cbn_cps::{Answer, Argument, CbnCps, Computation, Continuation, Value};
use crate::cbn_cps::{AnswerView, ArgumentView, ComputationView, ContinuationView, ValueView};
use crate::direct::Direct;
use crate::sf::{Build, Expr, Function, Sf};
use crate::{types::*, view::Any, *};

/// Converts back to direct style.
pub fn direct_style<T: Ty>(program: &Program<CbnCps, T>) -> Program<Direct, T> {
    Program::<Sf, T>::new(|b| b.read::<Terms<Expr>, _, T>(program).over(b, computation)).by_name()
}

type E<'s, Sort, T> = Exp<'s, Sort, Terms<Expr>, T>;
type K<'s, A, C> = E<'s, Continuation, Fun<A, C>>;
type Here<'s> = Scope<'s, Sf>;

fn computation<'s, 'x>(b: &Here<'s>, m: E<'s, Computation, Any<'x>>) -> Term<'s, Expr, Any<'x>> {
    use ComputationView::*;
    m.matching(b, |view| match view {
        Var(x) => x,
        Suspend(_, a) => answer(b, a),
        App(is, v, n) => b.app(b.lambda(v.over(b, value)), n.over(b, argument)).cast(is),
        TyApp(is, v, u) => b.ty_app(b.lambda(v.over(b, value)), u).cast(is),
        Prim(is, op, ns) => b.prim(op, ns.over(b, argument)).cast(is),
    })
}

fn value<'s, 'x>(b: &Here<'s>, v: E<'s, Value, Any<'x>>) -> Term<'s, Function, Any<'x>> {
    v.matching(b, |view| match view {
        ValueView::Abs(is, body) => b.abs(body.over(b, answer)).cast(is),
        ValueView::TyAbs(is, body) => b.ty_abs(body.over(b, answer)).cast(is),
    })
}

fn argument<'s, 'x>(b: &Here<'s>, n: E<'s, Argument, Any<'x>>) -> Term<'s, Expr, Any<'x>> {
    n.matching(b, |ArgumentView::Delay(_, a)| answer(b, a))
}

fn answer<'s, 'x>(b: &Here<'s>, a: E<'s, Answer, Any<'x>>) -> Term<'s, Expr, Any<'x>> {
    use AnswerView::*;
    a.matching(b, |view| match view {
        Define(_, n, body) => b.define(n.over(b, argument), body.over(b, answer)),
        DefineRec(_, group) => b.define_rec(group.over_group(b, value, answer)),
        Run(is, m, k) => plug(b, k, m.over(b, computation)).cast(is),
        Give(is, k, v) => plug(b, k, b.lambda(v.over(b, value))).cast(is),
        Int(is, k, n) => plug(b, k, b.int(n)).cast(is),
        Float(is, k, x) => plug(b, k, b.float(x)).cast(is),
        String(is, k, s) => plug(b, k, b.string(s)).cast(is),
        Tuple(is, k, ns) => plug(b, k, b.tuple(ns.over(b, argument))).cast(is),
        Inj(is, k, i, n) => plug(b, k, b.inj(b.first(k.ty(b)), i, n.over(b, argument))).cast(is),
        Pack(is, k, u, n) => plug(b, k, b.pack(u, b.first(k.ty(b)), n.over(b, argument))).cast(is),
    })
}

/// `⟩K⟨[hole]`
fn plug<'s, A: Ty, C: Ty>(b: &Here<'s>, k: K<'s, A, C>, hole: Term<'s, Expr, A>) -> Term<'s, Expr, C> {
    Is::hide(|a| Is::hide(|c| context(b, k.cast(arrow(a, c)), hole.cast(a)).cast(c.sym())))
}

fn context<'s, 'a, 'c>(
    b: &Here<'s>,
    k: K<'s, Any<'a>, Any<'c>>,
    hole: Term<'s, Expr, Any<'a>>,
) -> Term<'s, Expr, Any<'c>> {
    use ContinuationView::*;
    k.matching(b, |view| match view {
        K(is, _) => hole.cast(is.parts().0.sym().then(is.parts().1)),
        Push(is, n, k) => frame(b, is, k, hole, |y| b.app(y, n.over(b, argument))),
        PushType(is, _, u, k) => frame(b, is, k, hole, |y| b.ty_app(y, u)),
        Field(is, _, i, k) => frame(b, is, k, hole, |y| b.field(y, i)),
        Case(is, arms, k) => frame(b, is, k, hole, |y| b.case(y, arms.over(b, argument))),
        If0(is, zero, other, k) => {
            frame(b, is, k, hole, |y| b.if0(y, zero.over(b, argument), other.over(b, argument)))
        }
        Fold(is, k) => frame(b, is, k, hole, |y| b.fold(b.first(k.ty(b)), y)),
        Unfold(is, _, k) => frame(b, is, k, hole, |y| b.unfold(y)),
        Unpack(is, body, k) => frame(b, is, k, hole, |y| b.unpack(y, body.over(b, argument))),
        Sequence(is, rest, k) => frame(b, is, k, hole, |y| b.sequence(y, rest.over(b, argument))),
    })
}

/// `⟩K⟨[around(hole)]`
fn frame<'s, A: Ty, B: Ty, C: Ty, H: Ty, T: Ty>(
    b: &Here<'s>,
    is: Is<Fun<A, C>, Fun<H, T>>,
    k: K<'s, B, C>,
    hole: Term<'s, Expr, H>,
    around: impl FnOnce(Term<'s, Expr, A>) -> Term<'s, Expr, B>,
) -> Term<'s, Expr, T> {
    let (takes, gives) = is.parts();
    plug(b, k, around(hole.cast(takes.sym()))).cast(gives)
}
