//! The normal form: the normaliser, join points, and the route through them to native code.
//!
//! `BLESS=1` rewrites the expected normal forms.

mod joins;

use crate::front::{expect_file, load, programs_in, sf};
use ferrotal::cbpv::{self, Cbpv};
use ferrotal::passes::ccnf::{erase_joins, normalise};
use ferrotal::testing::{Behaviour, Features, for_all};
use ferrotal::{Pipeline, Program, Route, Source, Stage, Staged, WithProgram, types::Ty};
use std::{fs, path::PathBuf};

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

struct Twice;

impl WithProgram<Cbpv> for Twice {
    type Out = ();
    /// The normaliser reads plain call-by-push-value, so a normal form goes back as that.
    fn with<T: Ty>(self, program: Program<Cbpv, T>) {
        let once = erase_joins(&normalise(&program));
        assert_eq!(normalise(&once).to_string(), once.to_string());
    }
}

#[test]
fn normalising_twice_changes_nothing() {
    for_all(40, Features::ALL, |it| {
        for by_name in [false, true] {
            let mut pipeline = Pipeline::default();
            pipeline.by_name = by_name;
            let Ok(Staged::Cbpv(program)) = pipeline.lower(it.program.clone(), Stage::Cbpv) else { panic!() };
            program.open(Twice);
        }
    });
}

/// Checks each `.cbpv` file in a folder against the normal form beside it, and counts them.
fn examples(folder: &str) -> usize {
    let folder = fs::read_dir(format!("{}/tests/ccnf/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let paths = folder.map(|entry| entry.unwrap().path()).filter(|path| path.extension().unwrap() == "cbpv");
    let check = |path: PathBuf| {
        let source = Source::new(path.to_str().unwrap(), &fs::read_to_string(&path).unwrap());
        let program = cbpv::parse(&source).unwrap_or_else(|error| panic!("{error}"));
        expect_file(&path.with_extension("ccnf"), &normal_form(program.clone()).to_string());
        behaves(program.clone(), &Behaviour::interpreted(&program.clone().into()));
        program.open(Twice);
    };
    paths.map(check).count()
}

#[test]
fn the_eight_commuting_conversions() {
    assert_eq!(examples("conversions"), 8);
}

#[test]
fn the_examples_of_the_paper() {
    assert_eq!(examples("paper"), 12);
}

#[test]
fn what_the_paper_leaves_out() {
    assert_eq!(examples("more"), 3);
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
