//! Terms of the language that the CPS translation never makes.

use ferrotal::cbn_cps::{Argument, Build, CbnCps, Value};
use ferrotal::passes::cbn::{direct_style, reduce};
use ferrotal::testing::Behaviour;
use ferrotal::{Program, Scope, Staged, Term, types::*};

fn number<'s>(b: &Scope<'s, CbnCps>, n: i64) -> Term<'s, Argument, Int> {
    b.delay(b.int(b.k(b.rep()), n))
}

/// `λα. λk. k (λx. λk. x k)`
fn identity<'s>(b: &Scope<'s, CbnCps>) -> Term<'s, Value, All<Fun<Var<U0>, Var<U0>>>> {
    b.ty_abs(b.ty_bind::<_, Fun<Var<U0>, Var<U0>>>(|b, a| {
        let function = b.abs(b.bind(a, |b, x| b.run(b.name(x, "x"), b.k(a))));
        b.give(b.k(b.type_of(function)), function)
    }))
}

fn check(program: &Program<CbnCps, Int>, direct: &str) {
    let reduced = reduce(program);
    assert_eq!(direct_style(program).to_string().trim_end(), direct);
    assert_eq!(reduced.to_string(), "λk. k 7\n");
    for staged in [Staged::from(program.clone()), direct_style(program).into(), reduced.into()] {
        staged.lint().unwrap();
        assert_eq!(Behaviour::interpreted(&staged).ending, Ok("7".into()));
    }
}

#[test]
fn a_value_applied_to_an_argument() {
    let program = Program::new(|b| {
        let identity = b.abs(b.bind(b.rep::<Int>(), |b, x| b.run(b.name(x, "x"), b.k(b.rep()))));
        b.app(identity, number(b, 7))
    });
    check(&program, "(fun (x : int) -> x) 7");
}

#[test]
fn a_value_applied_to_a_type() {
    let program = Program::new(|b| {
        let instance = b.ty_app(identity(b), b.rep::<Int>());
        b.suspend(b.run(instance, b.push(number(b, 7), b.k(b.rep::<Int>()))))
    });
    check(&program, "(fun [a] (x : a) -> x) [int] 7");
}

#[test]
fn a_continuation_of_two_frames_given_a_value() {
    let program = Program::new(|b| {
        let (identity, then) = (identity(b), b.push(number(b, 7), b.k(b.rep::<Int>())));
        b.suspend(b.give(b.push_type(b.type_of(identity), b.rep::<Int>(), then), identity))
    });
    check(&program, "(fun [a] (x : a) -> x) [int] 7");
}
