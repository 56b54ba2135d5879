//! Languages that extend others, and type formers and data of a user's own.

use super::languages::{odd, plain, scripts, signals};
use ferrotal::{
    Staged, Via,
    prelude::*,
    storage::{Classes, Marks},
    types::Nominal,
};
use scripts::Table;
use signals::{Build as _, Clock, ExprAdded, ExprRemoved, Signal, Signals};
use static_assertions::assert_type_eq_all;

family! {
    /// A signal is sampled by calling it.
    Polled {
        Signal<A> => Fun<Unit, A>;
        Clock => Int;
    }
}
family! {
    Stored {
        Int => Float;
        Table<K, V> => Exists<Pair<Var<U0>, Fun<K, V>>>;
        Signal<A> => Signal<Ref<A>>;
    }
}

assert_type_eq_all!(Apply<Polled, All<Signal<Signal<Var<U0>>>>>, All<Fun<Unit, Fun<Unit, Var<U0>>>>);
assert_type_eq_all!(Apply<Polled, Table<Clock, Str>>, Table<Int, Str>);
assert_type_eq_all!(Apply<ferrotal::types::K, Signal<Clock>>, Nominal<signals::SignalFormer, Clock>);
assert_type_eq_all!(
    Apply<Stored, All<Table<Var<U0>, Signal<Int>>>>,
    All<Exists<Pair<Var<U0>, Fun<Var<U1>, Signal<Ref<Float>>>>>>,
);

#[test]
fn singletons_are_lowered_as_rustc_lowers_their_types() {
    type Mixed = All<Table<Var<U0>, Pair<Signal<Int>, Clock>>>;
    Scope::<Sf>::scratch(|b| {
        let ty = b.rep::<Mixed>();
        assert_eq!(b.show(ty), "forall a. Table[a, Signal[int] * Clock]");
        assert!(b.same(Polled::ty(b, ty), b.rep::<Apply<Polled, Mixed>>()).is_some());
        assert!(b.same(Stored::ty(b, ty), b.rep::<Apply<Stored, Mixed>>()).is_some());
        assert!(b.same(Polled::ty(b, ty), ty).is_none());
    });
}

#[test]
fn a_declared_type_is_taken_apart() {
    Scope::<Sf>::scratch(|b| {
        let (signal, clock) = (b.rep::<Signal<Str>>(), b.rep::<Clock>());
        assert!(signal.matching(b, |view| matches!(view, TypeView::Nominal)));
        assert_eq!(b.show(b.first(signal)), "string");
        fresh(b, |(n0, n1, n2, ..)| {
            assert_eq!(
                signal.fits::<Signal<Hole>, _>(n0).map(|(_, part, _)| b.show(part)).unwrap(),
                "string"
            );
            assert!(clock.fits::<Signal<Hole>, _>(n1).is_none());
            assert!(b.rep::<All<Var<U0>>>().fits::<All<Hole>, _>(n2).is_none());
        });
    });
}

/// Or `Is<Ref<_>, Signal<Int>>` could be had.
#[test]
fn a_former_is_not_inverted_if_a_declared_one_becomes_it() {
    family! { Cells { Signal<A> => Ref<A>; } }
    Scope::<Sf>::scratch(|b| {
        fresh(b, |(n0, n1, ..)| {
            let cell = b.rep::<Ref<Int>>();
            assert!(Is::<Signal<Int>, _>::from_image::<Cells, Ref<Hole>, _>(n0, cell).is_none());
            assert!(Is::<Ref<Int>, _>::from_image::<Polled, Ref<Hole>, _>(n1, cell).is_some());
        })
    });
}

type Source<'s, T> = Exp<'s, signals::Expr, Via<Terms<Expr>, Polled>, T>;

fn lower<'s, T: Ty>(b: &Scope<'s, Sf>, e: Source<'s, T>) -> Term<'s, Expr, Apply<Polled, T>> {
    fresh(b, |(n, ..)| match signals::Expr::to_base(b, n, e, |b, e| lower(b, e)) {
        Ok(term) => term,
        Err(ExprAdded::Constant(is, e)) => {
            b.let_in(lower(b, e), |b, x| b.fun(b.rep::<Unit>(), |_, _| x)).cast(Polled::of(is))
        }
        Err(ExprAdded::Lift(is, body, signal)) => {
            let lifted = b.let_in(lower(b, signal), |b, poll| {
                b.fun(b.rep::<Unit>(), |b, now| b.let_in(b.app(poll, now), |b, x| lower(b, body.open(b, x))))
            });
            lifted.cast(Polled::of(is))
        }
        Err(ExprAdded::Sample(is, signal)) => b.app(lower(b, signal), b.unit()).cast(Polled::of(is)),
    })
}

fn embed<'s, T: Ty>(
    b: &Scope<'s, Signals>,
    e: Exp<'s, Expr, Terms<signals::Expr>, T>,
) -> Term<'s, signals::Expr, T> {
    fresh(b, |(n, ..)| match signals::Expr::from_base(b, n, e, |b, e| embed(b, e)) {
        Ok(term) => term,
        Err(ExprRemoved::Sequence(_, first, rest)) => {
            let (first, rest) = (embed(b, first), embed(b, rest));
            b.define(first, b.bind(b.rep(), |_, _| rest))
        }
    })
}

pub fn as_signals(program: &AnyProgram<Sf>) -> AnyProgram<Signals> {
    program.with(|program| Program::<Signals, _>::new(|b| embed(b, b.read(&program))).hide())
}

pub fn lowered(program: &AnyProgram<Signals>) -> AnyProgram<Sf> {
    program.with(|program| {
        program.lint_commutes::<Polled>().unwrap();
        Program::<Sf, _>::new(|b| lower(b, b.read(&program))).hide()
    })
}

/// What it prints, and then its result or its failure.
pub fn behaviour(program: AnyProgram<Sf>) -> String {
    let (program, mut output) = (Staged::from(program), Vec::new());
    program.lint().unwrap();
    let end = program.interpret(&Options::default(), &mut output).map(|outcome| outcome.value.to_string());
    format!("{}{}", output.escape_ascii(), end.unwrap_or_else(|failure| failure.to_string()))
}

#[test]
fn added_rules_are_lowered_under_shared_ones() {
    let program: AnyProgram<Signals> = include_str!("../../languages/signals.txt").parse().unwrap();
    assert_eq!(program.show_type(), "int * Signal[string]");
    let program = lowered(&program);
    assert_eq!(program.show_type(), "int * (unit -> string)");
    assert_eq!(behaviour(program), "(42, <fun>)");
}

#[test]
fn a_type_that_is_not_lowered_passes_through_the_compiler() {
    let program = Program::<Sf, Int>::new(|b| {
        let pair = b.pair(b.int(7), b.fun(b.rep::<Signal<Int>>(), |_, x| x));
        b.let_in(pair, |b, pair| b.fst(pair))
    });
    let assembly = Pipeline::default().compile(program).unwrap();
    assert_eq!(assembly.interpret(&Options::default(), &mut std::io::sink()).unwrap().value.to_string(), "7");
}

/// Only `Function` differs, so the pass has no function for `Expr`.
#[test]
fn an_extension_is_extended() {
    type Source<'s, S, T> = Exp<'s, S, Terms<signals::Expr>, T>;
    fn function<'s, T: Ty>(
        b: &Scope<'s, Signals>,
        f: Source<'s, scripts::Function, T>,
    ) -> Term<'s, signals::Function, T> {
        fresh(b, |(n, ..)| {
            scripts::Function::to_base(b, n, f, |b, f| function(b, f)).unwrap_or_else(
                |scripts::FunctionAdded::Identity(is, ty)| b.abs(b.bind(ty, |_, x| x)).cast(is),
            )
        })
    }
    let text = r#"(script "one" (lambda (identity [Table[Clock, int]])))"#;
    let program: Program<scripts::Scripts, Fun<Table<Clock, Int>, Table<Clock, Int>>> = text.parse().unwrap();
    let program = Program::<Signals, _>::new(|b| {
        let script: Source<_, _> = b.read(&program);
        fresh(b, |(n0, n1, ..)| {
            let scripts::ScriptView::Script(_, title, body) = script.view(n0);
            let Ok(body) = scripts::Expr::to_base(b, n1, body, |b, f| function(b, f));
            assert_eq!(title, "one");
            body
        })
    });
    assert_eq!(program.to_string(), "(lambda (abs (x : Table[Clock, int]) -> x))\n");
}

#[test]
fn sorts_that_are_not_mentioned_are_crossed_unseen() {
    use super::languages::skipping::{Comp, CompAdded, Main, Skipping};
    use ferrotal::cbpv::{self, Build as _, Cbpv};
    fn comp<'s, T: Ty>(
        b: &Scope<'s, Cbpv>,
        m: Exp<'s, Comp, Terms<cbpv::Value>, T>,
    ) -> Term<'s, cbpv::Comp, T> {
        fresh(b, |(n, ..)| {
            Comp::to_base(b, n, m, |b, m| comp(b, m))
                .unwrap_or_else(|CompAdded::Skip(is)| b.ret(b.tuple(b.each(HNil))).cast(is))
        })
    }
    let program: Program<Skipping, Unit> = "(main (force (thunk skip)))".parse().unwrap();
    let program = Program::<Cbpv, Unit>::new(|b| {
        fresh(b, |(n, ..)| {
            let Ok(main) = Main::to_base(b, n, b.read(&program), |b, m| comp(b, m));
            main
        })
    });
    assert_eq!(program.to_string(), "force (thunk (return ()))\n");
}

pub fn as_plain(program: &AnyProgram<Sf>) -> AnyProgram<plain::Plain> {
    program.with(|program| {
        let copy = Program::<plain::Plain, _>::new(|b| {
            let root: Exp<_, Terms<plain::Expr>, _> = b.read(&program);
            fresh(b, |(n, ..)| {
                let Ok(term) = plain::Expr::from_base(b, n, root);
                term
            })
        });
        copy.hide()
    })
}

#[test]
fn data_of_any_type_is_kept_and_compared() {
    use odd::{Build, Point};
    let program = Program::<odd::Odd, _>::new(|b| {
        let mut table = ferrotal::Table::<Classes, Marks>::default();
        table.insert(b, b.point(Point(0.0, 1.5)).class(b), 7);
        let found = [0.0, -0.0, 2.0].map(|x| table.get(b, b.point(Point(x, 1.5)).class(b)));
        assert_eq!(found, [Some(7), None, None]);
        b.both(b.point(Point(0.0, 1.5)), b.text("é".into()))
    });
    let (copy, mut seen) = (program.bottom_up::<odd::Expr>(|_, term| term), Vec::new());
    copy.lint().unwrap();
    copy.for_each::<odd::Expr>(|b, e| {
        e.matching(b, |view| match view {
            odd::ExprView::Point(_, at) => seen.push(format!("{at:?}")),
            odd::ExprView::Text(_, text) => seen.push(text),
            _ => {}
        })
    });
    assert_eq!(seen, ["Point(0.0, 1.5)", "é"]);
}
