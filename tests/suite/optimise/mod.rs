//! The shape of the passes' output. The properties in `cases` compare its behaviour more widely.
//!
//! Each file in `tests/optimise` opens with a comment. A line `N: TEXT` in it says how often the
//! optimised program, printed at `cps`, has that text.

mod bundle;
mod callbacks;

use ferrotal::testing::{Behaviour, PassCheck};
use ferrotal::{Pipeline, Source, Stage, Staged, Syntax, passes, types::Int};
use std::fs;

fn parse(text: &str) -> Staged {
    Source::new("test.sf", text).parse(Syntax::Sf).unwrap_or_else(|it| panic!("{it}")).program.into()
}

fn pipeline(optimise: bool) -> Pipeline {
    let mut pipeline = Pipeline::default();
    (pipeline.optimise, pipeline.lint) = (optimise, true);
    pipeline
}

fn emit(text: &str, stage: Stage, optimise: bool) -> String {
    pipeline(optimise).lower(parse(text), stage).unwrap().to_string()
}

#[test]
fn each_optimisation_fires_and_keeps_the_behaviour() {
    let files: Vec<_> = fs::read_dir("tests/optimise").unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(files.len() >= 12);
    for path in files {
        let text = fs::read_to_string(&path).unwrap();
        let output = emit(&text, Stage::Cps, true);
        let counts: Vec<_> = text.split(" *)").next().unwrap().lines().skip(1).collect();
        assert!(!counts.is_empty(), "{path:?} expects nothing");
        for line in counts {
            let (count, wanted) = line.trim_start().split_once(": ").unwrap();
            assert_eq!(
                output.matches(wanted).count().to_string(),
                count,
                "{wanted:?} in {path:?}:\n{output}"
            );
        }
        let expected = Behaviour::interpreted(&parse(&text));
        assert_eq!(Behaviour::at(Stage::Tal, &pipeline(true), parse(&text)), expected, "{path:?}");
    }
}

fn cases(count: u32) -> PassCheck {
    let mut check = PassCheck::default();
    check.cases = count;
    check
}

/// Half of the programs have been optimised once already.
#[test]
fn optimising_keeps_the_behaviour() {
    cases(40).run(|it| pipeline(true).compile(passes::optimise::<Int>(it))).unwrap();
}

#[test]
fn plain_cps_has_no_administrative_redex() {
    let output = emit("let f (x : int) = x + 1 in f (f (2 * 3)) + 4", Stage::Cps, false);
    // One continuation for each call, and none for the arithmetic.
    assert_eq!((output.matches("where k").count(), output.matches("jump").count()), (2, 3), "{output}");
}

#[test]
fn no_continuation_is_copied() {
    let lines = |n: usize, optimise| {
        let step = "let x = if0 x then ref_get [int] r else x - 1 in\n";
        let text = format!("let r = ref_new [int] 3 in let x = ref_get [int] r in\n{}x", step.repeat(n));
        emit(&text, Stage::Tal, optimise).lines().count()
    };
    for optimise in [false, true] {
        let [small, medium, large] = [20, 40, 60].map(|n| lines(n, optimise));
        assert_eq!(large - medium, medium - small);
    }
}

#[test]
fn a_closure_captures_only_what_it_uses() {
    let text = "fun (a : float) (b : string) (c : int) (d : unit) -> (b, c)";
    let output = emit(text, Stage::Hoisted, false);
    assert!(output.contains("env : string * int,") && !output.contains("float *"), "{output}");
}
