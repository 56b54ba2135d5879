//! An interpreter for a user's language, here all of System F's rules and some primitives.

use super::extending::{as_plain, behaviour};
use super::languages::odd;
use super::languages::plain::{self, ExprView, FunctionView};
use ferrotal::interpret::{Machine, Object, Objects, Running};
use ferrotal::{prelude::*, types::Known};

type Run<'s> = Machine<'s, plain::Expr>;

fn eval<'s, T: Ty>(m: &Run<'s>, e: Running<'s, plain::Expr, T>) -> Result<Object<'s, T>, String> {
    use ExprView::*;
    e.matching(m, |view| {
        Ok(match view {
            Var(x) => x,
            Int(is, n) => m.put(n).cast(is),
            Float(is, x) => m.put(x).cast(is),
            String(is, s) => m.put(s).cast(is),
            Prim(is, op, es) => primitive(m, op, m.each(es, |e| eval(m, e))?)?.cast(is),
            Lambda(_, f) => function(m, f),
            App(is, f, x) => m.call(eval(m, f)?, eval(m, x)?, |body, give| eval(m, body).map(give))?.cast(is),
            TyApp(is, f, u) => m.instance(eval(m, f)?, u, |body, give| eval(m, body).map(give))?.cast(is),
            Define(_, e, body) => eval(m, body.open(m, eval(m, e)?))?,
            Sequence(_, first, rest) => eval(m, first).and_then(|_| eval(m, rest))?,
            DefineRec(_, group) => eval(m, m.recursive(group, |f| function(m, f)))?,
            Tuple(is, es) => m.tuple(m.each(es, |e| eval(m, e))?).cast(is),
            Field(_, e, i) => m.field(eval(m, e)?, i),
            Inj(is, _, i, e) => m.inj(i, eval(m, e)?).cast(is),
            Case(_, e, arms) => eval(m, m.case(eval(m, e)?, arms))?,
            If0(_, n, zero, other) => eval(m, if m.get(eval(m, n)?) == 0 { zero } else { other })?,
            Fold(is, mu, e) => m.fold(mu, eval(m, e)?).cast(is),
            Unfold(is, e) => m.unfold(eval(m, e)?).cast(is),
            Pack(is, u, exists, e) => m.pack(u, exists, eval(m, e)?).cast(is),
            Unpack(_, e, body) => eval(m, m.unpack(eval(m, e)?, body))?,
        })
    })
}

fn function<'s, T: Ty>(m: &Run<'s>, f: Running<'s, plain::Function, T>) -> Object<'s, T> {
    f.matching(m, |view| match view {
        FunctionView::Abs(is, body) => m.function(body).cast(is),
        FunctionView::TyAbs(is, body) => m.generic(body).cast(is),
    })
}

fn primitive<'s, L: Ty, R: Ty>(
    m: &Run<'s>,
    op: Prim<'s, L, R>,
    operands: ferrotal::Many<'s, Objects, L>,
) -> Result<Object<'s, R>, String> {
    let (row, result) = op.types(m);
    let (row, result) = m
        .same(row, m.rep_of_kind::<HList![Int, Int], _>())
        .zip(m.same(m.rep::<Int>(), result))
        .ok_or("not arithmetic")?;
    let (x, rest) = operands.cast(row).split();
    let (x, y) = (m.get(x), m.get(rest.split().0));
    let n = match op.op() {
        Op::Add => x + y,
        Op::Sub => x - y,
        Op::Mul => x * y,
        _ => x.checked_div(y).ok_or("division by zero")?,
    };
    Ok(m.put(n).cast(result))
}

fn run(text: &str) -> Result<i64, String> {
    let program: AnyProgram<Sf> = text.parse().unwrap();
    let result = Machine::run(&as_plain(&program).at::<Int>().unwrap(), |m, e| Ok(m.get(eval(m, e)?)));
    result.inspect(|n| assert_eq!(n.to_string(), behaviour(program)))
}

#[test]
fn every_rule_of_system_f_runs() {
    assert_eq!(run(include_str!("../../languages/interpreted.sf")), Ok(1135));
}

#[test]
fn a_failure_leaves_through_calls_and_lists() {
    assert_eq!(run("let f [a] (n : int) = (1, 6 / n) in (f [int] 0).0"), Err("division by zero".into()));
}

#[test]
fn recursion_grows_the_stack() {
    assert_eq!(run("let rec f (n : int) : int = if0 n then 0 else 1 + f (n - 1) in f 20000"), Ok(20_000));
}

#[test]
fn rust_values_go_in_and_out() {
    let program = as_plain(&"(1, 2.5)".parse().unwrap()).at::<Pair<Int, Float>>().unwrap();
    Machine::run(&program, |m, e| {
        let (n, x) = m.get(eval(m, e).unwrap());
        let (cell, array) = (m.put::<Ref<Int>>(n), m.put::<Array<Float>>(vec![x, x]));
        let shared = m.put::<Pair<_, _>>((cell, array));
        m.set(cell, m.put(5));
        let (cell, array) = m.get(shared);
        assert_eq!((m.get(m.get(cell)), m.get(array).len(), m.get(x)), (5, 2, 2.5));
        let truth = m.inj(Index::of(U1::new()), m.put::<Unit>(()));
        assert!(m.get::<Bool>(truth) && !m.get(m.put::<Bool>(false)));
    });
}

/// Runs a program of `Odd` whose groups define any value, and not only functions.
fn with_groups<T: Known, R>(
    text: &str,
    look: impl for<'s> FnOnce(&Machine<'s, odd::Expr>, Object<'s, T>) -> R,
) -> R {
    fn eval<'s, T: Ty>(m: &Machine<'s, odd::Expr>, e: Running<'s, odd::Expr, T>) -> Object<'s, T> {
        e.matching(m, |view| match view {
            odd::ExprView::Var(x) => x,
            odd::ExprView::Number(is, n) => m.put(n).cast(is),
            odd::ExprView::Cell(is, x) => m.put(eval(m, x)).cast(is),
            odd::ExprView::Both(is, x, y) => m.put((eval(m, x), eval(m, y))).cast(is),
            odd::ExprView::Group(_, group) => eval(m, m.recursive(group, |e| eval(m, e))),
            _ => panic!("the tests use no other rule"),
        })
    }
    Machine::run(&text.parse::<Program<odd::Odd, T>>().unwrap(), |m, e| look(m, eval(m, e)))
}

#[test]
fn two_names_in_a_group_are_one_cell() {
    let text = "(group {(a : ref[int]) (b : ref[int])} -> {(cell 1) a} (both a b))";
    with_groups::<Pair<Ref<Int>, Ref<Int>>, _>(text, |m, pair| {
        let (a, b) = m.get(pair);
        m.set(a, m.put(2));
        assert_eq!(m.get(m.get(b)), 2);
    });
}

#[test]
#[should_panic = "before it was defined"]
fn a_value_that_is_defined_as_itself_panics() {
    with_groups::<Int, _>("(group {(a : int)} -> {a} 1)", |_, _| ());
}
