//! The normal form: the normaliser, join points, and the route through them to native code.

mod joins;

use crate::front::{load, programs_in, sf};
use crate::generate::{Behaviour, Features, for_all};
use ferrotal::{Pipeline, Route, Stage, Staged};
use std::path::PathBuf;

pub fn shared_cases() -> Vec<PathBuf> {
    [programs_in("tests/cases/run"), programs_in("tests/cases/fail")].concat()
}

#[cfg(feature = "native")]
pub fn native(mut pipeline: Pipeline, program: impl Into<Staged>) -> Behaviour {
    let code = ferrotal::native::Executable::new(&pipeline.compile(program).unwrap()).unwrap();
    Behaviour::of(|out| code.run(&Default::default(), out))
}

fn via_cbpv(optimise: bool) -> Pipeline {
    let mut pipeline = Pipeline::default();
    (pipeline.via, pipeline.optimise, pipeline.lint) = (Route::Cbpv, optimise, true);
    pipeline
}

fn normal_form(program: impl Into<Staged>) -> Staged {
    via_cbpv(false).lower(program, Stage::Ccnf).unwrap()
}

/// Checks the normal form and what comes of it.
fn behaves(program: impl Into<Staged>, expected: &Behaviour) {
    let normal = normal_form(program);
    assert_eq!(&Behaviour::interpreted(&normal), expected, "at ccnf");
    for optimise in [false, true] {
        let cps = via_cbpv(optimise).lower(normal.clone(), Stage::Cps).unwrap();
        assert_eq!(&Behaviour::interpreted(&cps), expected, "at cps, optimise = {optimise}");
        #[cfg(feature = "native")]
        assert_eq!(&native(via_cbpv(optimise), cps), expected, "native, optimise = {optimise}");
    }
}

#[test]
fn the_shared_cases_behave_as_on_the_default_route() {
    for path in shared_cases() {
        let program = Staged::from(load(&path).program);
        println!("{path:?}");
        behaves(program.clone(), &Behaviour::interpreted(&program));
    }
}

#[test]
fn generated_programs_behave_as_on_the_default_route() {
    for_all(48, Features::ALL, |it| behaves(it.program.clone(), &it.behaviour));
}

/// Branches nested `n` deep in each place where one can stand, with how many join points they need.
fn nested_branches(n: usize) -> [(String, usize); 4] {
    [
        (format!("let x = 1 in {} x", "let x = if0 x then 0 else 1 in ".repeat(n)), n),
        (format!("{}1{}", "if0 (".repeat(n), ") then 0 else 1".repeat(n)), n - 1),
        (format!("{}1{}", "0 + (if0 1 then 0 else ".repeat(n), ")".repeat(n)), n),
        (format!("0 + ({}1)", "if0 1 then 0 else ".repeat(n)), 1),
    ]
}

#[test]
fn nested_branches_have_normal_forms_of_linear_size() {
    let sizes = [10, 20, 2000].map(|n| {
        nested_branches(n).map(|(text, joins)| {
            let normal = normal_form(sf(&text).program);
            let cps = via_cbpv(false).lower(normal.clone(), Stage::Cps).unwrap();
            assert_eq!(Behaviour::interpreted(&cps).ending, Ok("1".into()));
            // Each join point is a label, and none is a closure.
            assert_eq!((normal.census().joins, cps.census().joins, cps.census().closures), (joins, joins, 0));
            normal.census().size
        })
    });
    for ((ten, twenty), many) in sizes[0].into_iter().zip(sizes[1]).zip(sizes[2]) {
        assert_eq!(many - ten, 199 * (twenty - ten));
    }
}

#[test]
fn branches_nested_in_arguments_do_not_double_the_normal_form() {
    let size = |n: usize| {
        let calls = format!("{}0{}", "(if0 0 then f else f) (".repeat(n), ")".repeat(n));
        let mut by_name = via_cbpv(false);
        by_name.by_name = true;
        let program = sf(&format!("let f (x : int) = x + 1 in {calls}")).program;
        by_name.lower(program, Stage::Ccnf).unwrap().census().size
    };
    assert_eq!(size(30) - size(20), size(20) - size(10));
}
