//! The call-by-name CPS translation, with every administrative redex left in.
//!
//! ```text
//! ⟨x⟩     = λk. x k
//! ⟨λx. e⟩ = λk. k (λx. ⟨e⟩)        ⟨e e'⟩ = λk. ⟨e⟩ (λy. y ⟨e'⟩ k)
//! ⟨λα. e⟩ = λk. k (λα. ⟨e⟩)        ⟨e C⟩  = λk. ⟨e⟩ (λy. y ⟨C⟩ k)
//! ```
//!
//! The other introductions follow the left column, and the other eliminations the right.

use super::arrow;
use crate::cbn_cps::{Answer, Argument, Build, CbnCps, Computation, Continuation, Value};
use crate::direct::Direct;
use crate::sf::{Expr, ExprView, Function, FunctionView};
use crate::{types::*, view::Any, *};

/// Converts to call-by-name continuation-passing style.
pub fn cps<T: Ty>(program: &Program<Direct, T>) -> Program<CbnCps, T> {
    Program::new(|b| computation(b, b.read(&program.by_value())))
}

type E<'s, T, Sort = Expr> = Exp<'s, Sort, Terms<Computation>, T>;
type Here<'s> = Scope<'s, CbnCps>;

/// `⟨e⟩`
fn computation<'s, T: Ty>(b: &Here<'s>, e: E<'s, T>) -> Term<'s, Computation, T> {
    b.suspend(e.over(b, answer))
}

/// `⟨e⟩`, where it is passed or stored.
fn argument<'s, 'x>(b: &Here<'s>, e: E<'s, Any<'x>>) -> Term<'s, Argument, Any<'x>> {
    b.delay(answer(b, e))
}

fn value<'s, 'x>(b: &Here<'s>, f: E<'s, Any<'x>, Function>) -> Term<'s, Value, Any<'x>> {
    f.matching(b, |view| match view {
        FunctionView::Abs(is, body) => b.abs(body.over(b, answer)).cast(is),
        FunctionView::TyAbs(is, body) => b.ty_abs(body.over(b, answer)).cast(is),
    })
}

/// The `A` of `⟨e⟩ = λk. A`.
fn answer<'s, 'x>(b: &Here<'s>, e: E<'s, Any<'x>>) -> Term<'s, Answer, Any<'x>> {
    use ExprView::*;
    e.matching(b, |view| match view {
        Var(x) => b.run(x, k(b, e, Is::REFL)),
        Prim(is, op, es) => b.run(b.prim(op, es.over(b, argument)), k(b, e, is)),
        Define(_, e, body) => b.define(e.over(b, argument), body.over(b, answer)),
        DefineRec(_, group) => b.define_rec(group.over_group(b, value, answer)),

        Lambda(is, f) => b.give(k(b, e, is), value(b, f)),
        Int(is, n) => b.int(k(b, e, is), n),
        Float(is, x) => b.float(k(b, e, is), x),
        String(is, s) => b.string(k(b, e, is), s),
        Tuple(is, es) => b.tuple(k(b, e, is), es.over(b, argument)),
        Inj(is, _, i, x) => b.inj(k(b, e, is), i, x.over(b, argument)),
        Pack(is, hidden, _, x) => b.pack(k(b, e, is), hidden, x.over(b, argument)),

        App(is, f, x) => b.run(computation(b, f), b.push(x.over(b, argument), k(b, e, is))),
        TyApp(is, f, u) => b.run(computation(b, f), b.push_type(f.ty(b), u, k(b, e, is))),
        Sequence(is, x, rest) => b.run(computation(b, x), b.sequence(argument(b, rest), k(b, e, is))),
        Field(is, x, i) => b.run(computation(b, x), b.field(x.ty(b), i, k(b, e, is))),
        Case(is, x, arms) => b.run(computation(b, x), b.case(arms.over(b, argument), k(b, e, is))),
        If0(is, x, zero, other) => {
            b.run(computation(b, x), b.if0(argument(b, zero), argument(b, other), k(b, e, is)))
        }
        Fold(is, _, x) => b.run(computation(b, x), b.fold(k(b, e, is))),
        Unfold(is, x) => b.run(computation(b, x), b.unfold(x.ty(b), k(b, e, is))),
        Unpack(is, x, body) => b.run(computation(b, x), b.unpack(body.over(b, argument), k(b, e, is))),
    })
}

/// The `k` of `⟨e⟩`, which takes what the rule of `e` concludes.
fn k<'s, A: Ty, T: Ty>(b: &Here<'s>, e: E<'s, T>, is: Is<A, T>) -> Term<'s, Continuation, Fun<A, T>> {
    b.k(e.ty(b)).cast(arrow(is.sym(), Is::REFL))
}
