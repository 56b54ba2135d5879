//! Call-by-name CPS, its reducer, and the way back to direct style.
//!
//! `BLESS=1` rewrites the expected listings.

mod outside;

use crate::ccnf::shared_cases;
use crate::front::{expect_file, load, programs_in, sf};
use ferrotal::passes::cbn::{cps, direct_style, reduce};
use ferrotal::sf::{Rewrite, Sf};
use ferrotal::testing::{Behaviour, Features, for_all};
use ferrotal::types::Ty;
use ferrotal::{AnyProgram, Failure, Options, Pipeline, Program, Stage, WithProgram};
use std::fs;

fn by_name(optimise: bool) -> Pipeline {
    let mut pipeline = Pipeline::default();
    (pipeline.by_name, pipeline.optimise, pipeline.lint) = (true, optimise, true);
    pipeline
}

/// What every call-by-name stage does, and native code too. `None` if that takes too long.
fn agreed(program: &AnyProgram<Sf>) -> Option<Behaviour> {
    let mut budget = Options::default();
    budget.max_steps = Some(100_000);
    let source = by_name(false).lower(program.clone(), Stage::Sf).unwrap();
    if let Err(Failure::OutOfSteps { .. }) = source.interpret(&budget, &mut Vec::new()) {
        return None;
    }
    let expected = Behaviour::interpreted(&source);
    for optimise in [false, true] {
        for stage in [Stage::CbnCps, Stage::Direct, Stage::Ccnf, Stage::Cps] {
            let found = Behaviour::at(stage, &by_name(optimise), program.clone());
            assert_eq!(found, expected, "at {stage}, optimise = {optimise}");
        }
    }
    let text = by_name(true).lower(program.clone(), Stage::Direct).unwrap().to_string();
    assert_eq!(Behaviour::at(Stage::Sf, &by_name(false), sf(&text).program), expected, "read back");
    #[cfg(feature = "native")]
    assert_eq!(crate::ccnf::native(by_name(true), program.clone()), expected, "native");
    Some(expected)
}

#[test]
fn arguments_names_and_components_run_at_each_use() {
    for path in programs_in("tests/cbn/run") {
        let Behaviour { output, ending } = agreed(&load(&path).program).unwrap();
        let expected = fs::read_to_string(path.with_extension("out")).unwrap();
        assert_eq!(format!("{output}{}\n", ending.unwrap()), expected, "{path:?}");
    }
}

#[test]
fn the_stages_agree_on_the_shared_cases() {
    let cases = shared_cases();
    let finished = cases.iter().filter_map(|path| agreed(&load(path).program)).count();
    assert!(finished > cases.len() / 2, "only {finished} finished");
}

#[test]
fn the_stages_agree_on_generated_programs() {
    for_all(40, Features::ALL, |it| _ = agreed(&it.program));
}

#[test]
fn reducing_in_between_keeps_the_result_of_a_pure_program() {
    let mut budget = Options::default();
    budget.max_steps = Some(1_000_000);
    for_all(100, Features::PURE, |it| {
        let direct = by_name(true).lower(it.program.clone(), Stage::Direct).unwrap();
        match direct.interpret(&budget, &mut Vec::new()) {
            // By name, `compare` meets a component as it would a function.
            Err(Failure::OutOfSteps { .. } | Failure::CompareFunction) => {}
            result => assert_eq!(Behaviour::of(|_| Ok(result?.value)), it.behaviour),
        }
    });
}

/// It compares listings by this function of them.
struct RoundTrip(fn(String) -> String);
impl Rewrite for RoundTrip {}

impl WithProgram<Sf> for RoundTrip {
    type Out = ();
    fn with<T: Ty>(mut self, program: Program<Sf, T>) {
        // A copy, like the output of any pass, has lost the file's `type` definitions.
        let original = program.rewrite(&mut self).to_string();
        assert_eq!(self.0(direct_style(&cps(&program.by_name())).to_string()), self.0(original));
    }
}

/// Equal types share the names of their bound variables, so a pass may change which name is shown.
/// The generator's are `a` or `b`, and a number.
pub fn without_type_variables(text: String) -> String {
    let is_variable =
        |word: &str| word.starts_with(['a', 'b']) && word[1..].starts_with(|c: char| c.is_ascii_digit());
    let words = text.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_');
    let words = words.map(|word| {
        if is_variable(word) {
            word.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_')
        } else {
            word
        }
    });
    words.map(str::trim).collect()
}

#[test]
fn direct_style_after_cps_is_the_original() {
    shared_cases().iter().for_each(|path| load(path).program.open(RoundTrip(|text| text)));
    for_all(100, Features::ALL, |it| it.program.clone().open(RoundTrip(without_type_variables)));
}

struct Listings;

impl WithProgram<Sf> for Listings {
    type Out = String;
    fn with<T: Ty>(self, program: Program<Sf, T>) -> String {
        let translated = cps(&program.by_name());
        let reduced = reduce(&translated);
        format!("{translated}\n(* reduced *)\n{reduced}\n(* in direct style *)\n{}", direct_style(&reduced))
    }
}

#[test]
fn the_examples_of_the_notes() {
    for path in programs_in("tests/cbn/listing") {
        expect_file(&path.with_extension("listing"), &load(&path).program.open(Listings));
    }
}

#[test]
fn long_programs_need_no_stack() {
    const STEPS: usize = 10_000;
    let lets = format!("let x = 0 in {} x", "let x = x + 1 in ".repeat(STEPS));
    let calls = format!("({} {STEPS}){}", "fun (x : int) -> ".repeat(STEPS), " 1".repeat(STEPS));
    for text in [lets, calls] {
        let cps = by_name(true).lower(sf(&text).program, Stage::CbnCps).unwrap();
        assert!(cps.to_string().len() < 400 * STEPS);
        let direct = by_name(true).lower(cps.clone(), Stage::Direct).unwrap();
        for program in [cps, direct] {
            assert_eq!(Behaviour::interpreted(&program).ending, Ok(STEPS.to_string()));
        }
    }
}
