//! Typical wrong passes. Each is found with the default settings, and shrunk to a few words.

use ferrotal::block::{Cps, DataView, Statement};
use ferrotal::testing::{Counterexample, Fault, check_pass};
use ferrotal::{Stage, prelude::*, types::Id};
use std::ops::ControlFlow::Continue;

type Number<'s> = Term<'s, Expr, Int>;

/// The counterexample must have the construct that is at fault, and little else.
#[track_caller]
fn assert_small(result: Result<(), Box<Counterexample>>, construct: &str) -> Box<Counterexample> {
    let found = result.expect_err("the fault was missed");
    let text = found.source.to_string();
    println!("{found}");
    assert!(matches!(found.fault, Fault::Differs(_)), "{found:?}");
    assert!(text.contains(construct) && text.lines().count() <= 5 && text.len() <= 140, "{found:?}");
    found
}

/// Tests a rule for one operation on two integers.
pub fn rule(
    op: Op,
    rule: for<'s> fn(&Scope<'s, Sf>, Number<'s>, Number<'s>) -> Option<Number<'s>>,
) -> Result<(), Box<Counterexample>> {
    check_pass(move |program: &AnyProgram<Sf>| {
        program.bottom_up::<Expr>(|b, e| {
            let replaced = e.matching(b, |view| {
                let ExprView::Prim(is, prim, operands) = view else { return None };
                let (takes, gives) =
                    prim.has_type::<HList![Int, Int], Int, _>(b).filter(|_| prim.op() == op)?;
                let (x, rest) = b.terms(operands).cast(takes).split();
                Some(rule(b, x, rest.split().0)?.cast(gives).cast(is))
            });
            replaced.unwrap_or(e)
        })
    })
}

fn known<'s>(b: &Scope<'s, Sf>, e: Number<'s>) -> Option<i64> {
    if let Literal::Int(n) = b.literal(e)? { Some(n) } else { None }
}

#[test]
fn swapped_operands() {
    assert_small(rule(Op::Sub, |b, x, y| Some(b.op(prim::sub(), hlist![y, x]))), " - ");
}

#[test]
fn effects_that_commute_with_their_operands() {
    assert_small(rule(Op::Add, |b, x, y| Some(b.op(prim::add(), hlist![y, x]))), "+ ");
}

#[test]
fn an_effect_that_is_multiplied_by_zero() {
    assert_small(rule(Op::Mul, |b, _, y| (known(b, y)? == 0).then_some(y)), "* 0");
}

#[test]
fn an_effect_that_is_doubled() {
    let doubled = rule(Op::Mul, |b, x, y| (known(b, y)? == 2).then(|| b.op(prim::add(), hlist![x, x])));
    assert_small(doubled, "* 2");
}

#[test]
fn a_fold_that_rounds_the_wrong_way() {
    let folded = rule(Op::Div, |b, x, y| Some(b.int(known(b, x)?.checked_div_euclid(known(b, y)?)?)));
    assert_small(folded, " / ");
}

#[test]
fn a_fold_that_does_not_wrap() {
    assert_small(rule(Op::Mul, |b, x, y| Some(b.int(known(b, x)?.saturating_mul(known(b, y)?)))), " * ");
}

#[test]
fn a_failure_that_is_lost() {
    let total = rule(Op::Div, |b, x, y| {
        Some(b.let_in(x, |b, x| b.let_in(y, |b, y| b.if0(y, y, b.op(prim::div(), hlist![x, y])))))
    });
    let found = assert_small(total, " / ");
    assert_eq!(
        found.to_string(),
        "0 / 0\nbefore the pass, it fails: division by zero\nafter the pass, it gives 0"
    );
}

#[test]
fn an_argument_that_runs_before_its_function() {
    let reordered = check_pass(|program: &Program<Sf, Int>| {
        program.bottom_up::<Expr>(|b, e| {
            e.matching(b, |view| match view {
                ExprView::App(is, f, x) => b.let_in(x, |b, x| b.app(f, x)).cast(is),
                _ => e,
            })
        })
    });
    assert_small(reordered, "fun");
}

#[test]
fn a_let_that_is_inlined() {
    fn inline<'s, T: Ty>(b: &Scope<'s, Sf>, e: Input<'s, Expr, T>) -> Term<'s, Expr, T> {
        e.matching(b, |view| match view {
            ExprView::Define(_, value, body) => inline(b, body.open(b, inline(b, value))),
            _ => e.descend(b, |b, e| inline(b, e)),
        })
    }
    assert_small(check_pass(|program: &Program<Sf, Int>| program.transform(inline)), "let");
}

#[test]
fn a_wrong_variable_of_the_same_type() {
    /// In `let x = .. in let y = .. in body`, the body gets `x` for `y`.
    fn confuse<'s, T: Ty>(b: &Scope<'s, Sf>, e: Input<'s, Expr, T>) -> Term<'s, Expr, T> {
        e.matching(b, |view| match view {
            ExprView::Define(_, first, rest) => b.let_in(confuse(b, first), |b, x| {
                let rest = rest.open(b, x);
                rest.matching(b, |view| match view {
                    ExprView::Define(_, second, body)
                        if let Some(is) = b.same(b.type_of(x), second.ty(b)) =>
                    {
                        b.let_in(confuse(b, second), |b, _| confuse(b, body.open(b, x.cast(is))))
                    }
                    _ => confuse(b, rest),
                })
            }),
            _ => e.descend(b, |b, e| confuse(b, e)),
        })
    }
    assert_small(check_pass(|program: &Program<Sf, Int>| program.transform(confuse)), "let");
}

#[test]
fn call_by_name_for_call_by_value() {
    assert_small(check_pass(ferrotal::passes::cbpv::by_name), "");
}

#[test]
fn swapped_operands_at_a_later_stage() {
    fn swap<T: Ty>(program: &Program<Cps, T>) -> Program<Cps, T> {
        program.convert::<Cps, Id>(|b, body, pass| {
            fresh(&b.scope(), |(n, ..)| match body.view(n) {
                Statement::Data(DataView::Prim(op, operands, rest))
                    if op.op() == Op::Sub
                        && let Some((takes, gives)) = op.has_type::<HList![Int, Int], Int, _>(b) =>
                {
                    let (x, others) = operands.cast(takes).split();
                    let difference = b.prim(prim::sub(), hlist![others.split().0, x]).cast(gives);
                    Continue(rest.given(b, difference))
                }
                other => other.keep(b, pass),
            })
        })
    }
    let found = assert_small(check_pass(swap), " - ");
    let (input, output) = (&found.input, found.output.as_ref().unwrap());
    assert_eq!((input.stage(), output.stage()), (Stage::Cps, Stage::Cps));
    assert!(found.to_string().contains("\nat cps, before the pass, it "), "{found}");
    assert!(format!("{found:?}").ends_with(&format!("the pass takes:\n{input}\nthe pass gives:\n{output}")));
}
