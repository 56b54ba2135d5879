//! Defunctionalisation of a `let` of one or more functions. Each becomes a summand that holds its free
//! variables, and each call goes to one first-order `apply`.
//!
//! It is local because a family gives a type one image in every program, and the sum depends on the
//! program. So a function that is passed on keeps its type, as a wrapper round `apply`.

use super::{super::traversals::assert_is, keeps_meaning};
use ferrotal::{Reps, prelude::*, storage::Gather};
use std::collections::HashMap;

type B<'s> = Scope<'s, Sf>;
type Old<'s, T> = Input<'s, Expr, T>;
type New<'s, T> = Term<'s, Expr, T>;

/// No type can leave the scope of a binder. So the sum is made in one reading of the functions and used in
/// others, and rustc cannot tell that they agree.
const AGREE: &str = "a function has the same free variables each time that it is read";

fn defunctionalise<T: Ty>(program: &Program<Sf, T>) -> Program<Sf, T> {
    program.transform(expr)
}

fn expr<'s, T: Ty>(b: &B<'s>, e: Old<'s, T>) -> New<'s, T> {
    fresh(b, |(n0, n1, n2, ..)| match e.view(n0) {
        ExprView::Define(is, choice, body)
            if let TypeView::Fun(fun, param, result) = choice.ty(b).view(n1)
                && let Some(functions @ [_, ..]) = functions(b, choice.cast(fun.sym())).as_deref() =>
        {
            let mut envs = Gather::<Reps, _>::new(n2);
            for f in functions {
                fresh(b, |(n, ..)| _ = envs.push(f.detached(n).1.open().params(b).tuple(b)));
            }
            let sum = b.row(envs.finish()).sum(b);
            let positions = functions.iter().map(|f| f.id()).zip(0..).collect();
            b.let_in(apply(b, functions, sum.pair(b, param), result), |b, apply| {
                b.let_in(tag(b, choice, sum, &positions), |b, tag| {
                    let wrapper = b.fun(param, |b, x| b.app(apply, b.pair(tag, x)));
                    expr(b, body.open(b, wrapper.cast(fun))).cast(is)
                })
            })
        }
        ExprView::App(is, f, x) => call(b, expr(b, f), expr(b, x)).cast(is),
        _ => e.descend(b, |b, e| expr(b, e)),
    })
}

/// The functions that `e` may end in, unless it may end in anything else.
fn functions<'s, T: Ty>(b: &B<'s>, e: Old<'s, T>) -> Option<Vec<Old<'s, T>>> {
    let all = |ends: Vec<_>| ends.into_iter().map(|e| functions(b, e)).collect::<Option<Vec<_>>>();
    e.matching(b, |view| match view {
        ExprView::Lambda(..) => Some(vec![e]),
        ExprView::Define(is, _, body) => functions(b, body.open_blank(b).cast(is)),
        ExprView::If0(is, _, zero, other) => Some(all(vec![zero.cast(is), other.cast(is)])?.concat()),
        ExprView::Case(is, _, arms) => {
            Some(all(arms.items(b).collect(|_, arm| arm.open_blank(b).cast(is)))?.concat())
        }
        _ => None,
    })
}

/// `e`, with a summand in place of each of its [`functions`].
fn tag<'s, T: Ty, L: Ty>(
    b: &B<'s>,
    e: Old<'s, T>,
    sum: Rep<'s, Sum<L>>,
    at: &HashMap<usize, usize>,
) -> New<'s, Sum<L>> {
    fresh(b, |(n, m, ..)| match e.view(n) {
        ExprView::Define(_, x, body) => b.let_in(expr(b, x), |b, x| tag(b, body.open(b, x), sum, at)),
        ExprView::If0(_, x, zero, other) => b.if0(expr(b, x), tag(b, zero, sum, at), tag(b, other, sum, at)),
        ExprView::Case(_, x, arms) => {
            let arms =
                arms.items(b).each(|_, arm| b.bind(arm.param(b), |b, x| tag(b, arm.open(b, x), sum, at)));
            b.case(expr(b, x), b.arms(sum, arms))
        }
        _ => {
            let env = b.tuple(b.each(e.detached(m).0));
            b.inj(sum, b.first(sum).index(b, at[&e.id()], b.type_of(env)).expect(AGREE), env)
        }
    })
}

fn apply<'s, L: Ty, A: Ty, R: Ty>(
    b: &B<'s>,
    functions: &[Old<'s, Fun<A, R>>],
    param: Rep<'s, Pair<Sum<L>, A>>,
    result: Rep<'s, R>,
) -> New<'s, Fun<Pair<Sum<L>, A>, R>> {
    b.fun(param, |b, p| {
        let arms = b.items(b.first(b.type_of(b.fst(p)))).each(|i, ty| {
            b.bind(ty, |b, env| {
                fresh(b, |(n, ..)| {
                    let code = Old::detached(functions[i.position()], n).1.open();
                    let env = env.cast(b.same(ty, code.params(b).tuple(b)).expect(AGREE));
                    call(b, expr(b, code.open(b, b.fields(env))), b.snd(p))
                })
            })
        });
        b.case(b.fst(p), b.arms(result, arms))
    })
}

/// `f x`, or a `let` if `f` is written as a function, as a wrapper is.
fn call<'s, A: Ty, R: Ty>(b: &B<'s>, f: New<'s, Fun<A, R>>, x: New<'s, A>) -> New<'s, R> {
    fresh(b, |(n, m, ..)| match f.view(n) {
        ExprView::Lambda(is, f) if let FunctionView::Abs(fun, body) = f.view(m) => {
            b.define(x, body.cast(fun.then(is).body()))
        }
        _ => b.app(f, x),
    })
}

#[test]
fn it_keeps_meaning() {
    keeps_meaning(defunctionalise);
    // Few generated programs choose among functions, so put each function in such a choice.
    keeps_meaning(|program: &Program<Sf, Int>| {
        defunctionalise(&program.bottom_up::<Expr>(|b, e| {
            fresh(b, |(n, m, ..)| match (e.view(n), b.type_of(e).view(m)) {
                (ExprView::Lambda(..), TypeView::Fun(is, param, result)) => {
                    let message = b.string(b"wrong arm".as_slice().into());
                    let wrong = b.fun(param, |b, _| b.op(prim::fail(result), hlist![message]));
                    b.let_in(b.if0(b.int(1), wrong.cast(is), e), |_, f| f)
                }
                _ => e,
            })
        }))
    });
}

#[test]
fn a_choice_of_functions_becomes_a_sum() {
    let program = "
        fun (n : int) ->
        let f = if0 n then (fun (x : int) -> x) else (let m = n * n in fun (x : int) -> x + m) in
        (f 1, f)";
    let first_order = "
        type tag = unit + tuple[int] in
        fun (n : int) ->
        let apply (p : tag * int) =
          case p.0 of { env -> (let x = p.1 in x) | env -> let x = p.1 in x + env.0 } in
        let f = if0 n then inj 0 [tag] () else (let m = n * n in inj 1 [tag] (m,)) in
        ((let x = 1 in apply (f, x)), fun (x : int) -> apply (f, x))";
    let program: Program<Sf, Fun<Int, Pair<Int, Fun<Int, Int>>>> = program.parse().unwrap();
    assert_is(&defunctionalise(&program).hide(), first_order);
}
