//! Type operators, from the builders and through every route.

use super::foreign::check;
use crate::front::{load, programs_in, sf};
use ferrotal::asm::{Module, Violation};
use ferrotal::prelude::*;
use ferrotal::types::{App, Beta, Cont, Family, Known, Ktype, Lam, Returner};
use ferrotal::{PipelineError, Stage, TypeLimit, view::beta};
use std::fmt::Write;

type A = Var<U0>;
type B = Var<U1>;
type Both = Lam<Pair<A, A>>;
type Duplicate = Lam<App<A, A>>;
type Omega = App<Duplicate, Duplicate>;

fn are_same<X: Known, Y: Known>() -> bool {
    Scope::<Sf>::scratch(|b| b.same(b.rep::<X>(), b.rep::<Y>()).is_some())
}

#[test]
fn singletons_are_equal_up_to_beta() {
    type Twice = Lam<Lam<App<B, App<B, A>>>>;
    assert!(are_same::<App<App<Twice, Lam<Ref<A>>>, Int>, Ref<Ref<Int>>>());
    // The argument moves under a binder, and the operator's own free variable moves out of one.
    assert!(are_same::<All<App<Lam<All<Fun<B, Var<U2>>>>, Ref<A>>>, All<All<Fun<Ref<B>, B>>>>());
    assert!(!are_same::<All<App<A, Int>>, All<App<A, Str>>>());
    assert!(!are_same::<All<App<A, A>>, All<App<A, Lam<App<B, A>>>>>(), "there is no eta");
}

#[test]
fn a_family_keeps_operators_and_respects_beta() {
    static_assertions::assert_type_eq_all!(
        Ktype<App<Lam<Fun<A, A>>, Int>>,
        App<Lam<Cont<HList![A, Cont<HList![A]>]>>, Int>,
    );
    // It puts an operator where there was none.
    family! { Listed { Tuple<L> => App<Lam<Array<A>>, Tuple<L>>; All<X> => All<App<Both, X>>; } }
    Scope::<Sf>::scratch(|b| {
        let image = b.apply::<Listed, _, _>(b.rep::<All<App<Both, App<A, Int>>>>());
        assert_eq!(b.show(image), "forall (a : * -> *). array[a[int] * a[int]] * array[a[int] * a[int]]");
    });
}

#[test]
fn a_family_is_not_inverted_through_an_operator() {
    family! { Operator { Int => Lam<Ref<A>>; } }
    family! { Applied { Int => App<Lam<Ref<A>>, Str>; } }
    family! { Apart { Int => Str; } }
    fn is_inverted<F: Family, T: Known>() -> bool {
        Scope::<Sf>::scratch(|b| {
            let image = b.apply::<F, T, _>(b.rep());
            assert_eq!(b.show(image), "ref[string]");
            fresh(b, |(name, ..)| Is::<T, T>::from_image::<F, Ref<Hole>, _>(name, image).is_some())
        })
    }
    assert!(!is_inverted::<Operator, App<Int, Str>>() && !is_inverted::<Applied, Int>());
    assert!(is_inverted::<Apart, Ref<Int>>());
}

#[test]
fn a_view_shows_the_normal_form() {
    Scope::<Sf>::scratch(|b| {
        let (both, int) = (b.rep::<Both>(), b.rep::<Int>());
        assert!(both.matching(b, |view| matches!(view, TypeView::Lam(..))));
        let applied: Rep<Pair<Int, Int>> = both.at(b, int).cast(beta(both, int));
        assert!(applied.matching(b, |view| matches!(view, TypeView::Tuple(..))));
        b.with_type_variable(|b, f| {
            assert!(f.at(b, int).matching(b, |view| matches!(view, TypeView::App(..))));
        });
    });
}

/// `(fun [f] (x : f[int]) -> x) [fun a. a * a] (1, 2)`
#[test]
fn a_built_program_uses_the_proof() {
    let program = Program::<Sf, Pair<Int, Int>>::new(|b| {
        type Body = Fun<App<A, Int>, App<A, Int>>;
        let keep = b.lambda(b.ty_abs(b.ty_bind::<_, Body>(|b, f| b.fun(f.at(b, b.rep::<Int>()), |_, x| x))));
        let argument = b.pair(b.int(1), b.int(2)).by::<Sym<Beta<Pair<A, A>, Int>>>();
        b.app(b.ty_app(keep, b.rep::<Both>()), argument).by::<Beta<Pair<A, A>, Int>>()
    });
    assert!(program.to_string().contains("fun [a : * -> *] (x : a[int]) -> x"), "{program}");
    check(program, "(1, 2)");
}

#[test]
fn types_without_kinds_go_through_every_stage() {
    fn holding<X: Known>() {
        let program = Program::<Sf, _>::new(|b| b.op(prim::array_empty(b.rep::<X>()), hlist![]));
        assert!(program.to_string().contains('%'), "{program}");
        check(program, "[||]");
    }
    holding::<Duplicate>();
    holding::<App<Int, Str>>();
    holding::<Mu<App<A, A>>>();
    holding::<App<Returner<Lam<A>>, Int>>();
}

#[test]
fn programs_keep_their_kinds_by_every_route() {
    let has_operators = |path: &std::path::PathBuf| std::fs::read_to_string(path).unwrap().contains("* -> *");
    let paths: Vec<_> = programs_in("tests/cases/run").into_iter().filter(has_operators).collect();
    assert!(paths.len() >= 3);
    for path in paths {
        let program = load(&path).program;
        for stage in [Stage::Sf, Stage::Cbpv] {
            let listing = Pipeline::default().lower(program.clone(), stage).unwrap().to_string();
            assert!(listing.contains(" : * -> *") && !listing.contains('%'), "{listing}");
        }
        // By name, the effects of the others are repeated.
        if path.ends_with("monads.sf") {
            check(program, std::fs::read_to_string(path.with_extension("out")).unwrap().trim_end());
        }
    }
}

#[test]
fn generated_programs_print_with_their_kinds() {
    let with_operators = std::cell::Cell::new(0);
    ferrotal::testing::for_all(48, ferrotal::testing::Features::ALL, |sample| {
        let listing = sample.program.to_string();
        assert!(!listing.contains("%App") && !listing.contains("%Lam"), "{listing}");
        with_operators.update(|count| count + usize::from(listing.contains(" : * -> *")));
    });
    assert!(with_operators.get() >= 8, "only {with_operators:?} have operators");
}

#[test]
fn only_operators_need_format_2() {
    let first_line =
        |text| Pipeline::default().compile(sf(text).program).unwrap().to_string()[..5].to_owned();
    assert_eq!(first_line("fun (x : (fun a. a)[int]) -> x"), "tal 1");
    assert_eq!(first_line("fun [f : * -> *] (x : f[int]) -> x"), "tal 2");
}

#[test]
#[should_panic = "does not reach its normal form within the limit of 1048576 steps"]
fn a_builder_panics_at_the_limit() {
    Scope::<Sf>::scratch(|b| _ = b.rep::<Omega>());
}

#[test]
fn the_limit_can_be_caught() {
    Scope::<Sf>::scratch(|b| {
        assert!(TypeLimit::catch(|| b.rep::<Omega>()).is_err());
        type Growing = Lam<Ref<App<App<A, A>, A>>>;
        assert!(TypeLimit::catch(|| b.rep::<App<Growing, Growing>>()).is_err());
        assert_eq!(TypeLimit::catch(|| b.show(b.rep::<App<Both, Int>>())).unwrap(), "int * int");
    });
    assert!(
        std::panic::catch_unwind(|| TypeLimit::catch(|| std::panic::resume_unwind(Box::new(1)))).is_err()
    );
}

/// The type inside the function is reduced only if a pass inlines it.
#[test]
fn a_pass_that_meets_the_limit_gives_an_error() {
    let program =
        sf("(fun [f] -> array_length [%App[f, f]] (array_make [%App[f, f]] 1 (fail [%App[f, f]] \"\"))) \
        [%Lam[x. %App[x, x]]]");
    let error = Pipeline::default().compile(program.program).map(drop).unwrap_err();
    assert!(matches!(error, PipelineError::TypeLimit(_)), "{error}");
}

#[test]
fn the_verifier_limits_a_type_that_doubles() {
    let mut text = "tal 2\ntype t0 = fun a. ref(a)\n".to_owned();
    (1..60).for_each(|n| writeln!(text, "type t{n} = fun a. t{0}[t{0}[a]]", n - 1).unwrap());
    let verdict = |name| format!("{text}result int\nstart: code()\narray_empty[{name}[int]] r0\nhalt 0");
    let verdict = |name| verdict(name).parse::<Module>().unwrap().verify();
    assert!(verdict("t10").is_ok());
    let error = verdict("t59").unwrap_err();
    assert!(
        matches!(error.violation, Violation::NoNormalForm { .. } | Violation::TooLarge { .. }),
        "{error}"
    );
    assert_eq!(error.line, 1);
}
