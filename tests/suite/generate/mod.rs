//! Well-typed, terminating `.sf` programs for property tests, each made from a vector of choices.
//!
//! The seed is fixed. `PROPTEST_RNG_SEED` and `PROPTEST_CASES` make a longer search.

mod behaviour;
mod choices;
mod scope;
mod terms;
mod types;
mod uses;

pub use behaviour::Behaviour;
pub use choices::{Choices, Features};

use ferrotal::{AnyProgram, Failure, Options, Source, Staged, Syntax, sf::Sf};
use proptest::test_runner::{Config, RngSeed, TestError, TestRunner, contextualize_config};
use proptest::{collection::vec, prelude::any};
use std::cell::RefCell;

/// A generated program.
pub struct Sample {
    pub text: String,
    pub program: AnyProgram<Sf>,
    /// What it does on the interpreter of System F.
    pub behaviour: Behaviour,
}

/// A program of about four bytes for each choice.
pub fn program(choices: &[u8], features: Features) -> String {
    scope::Generator::new(Choices::new(choices), features).program()
}

/// Checks a property, which may panic, of `cases` texts that `generate` makes from choices. A failure
/// is shrunk, and shown.
pub fn for_all_texts(cases: u32, generate: impl Fn(&[u8]) -> String, property: impl Fn(&str)) {
    let (rng_seed, failure_persistence) = (RngSeed::Fixed(2009), None);
    let config = Config { cases, rng_seed, failure_persistence, max_shrink_iters: 600, ..Config::default() };
    let outcome = TestRunner::new(contextualize_config(config)).run(&vec(any::<u8>(), 20..800), |choices| {
        property(&generate(&choices));
        Ok(())
    });
    match outcome {
        Err(TestError::Fail(reason, choices)) => {
            panic!("{reason}\nfor this program:\n{}", generate(&choices))
        }
        outcome => outcome.unwrap(),
    }
}

/// Checks a property, which may panic, of `cases` programs. The few that are costly to run are left out.
pub fn for_all(cases: u32, features: Features, property: impl Fn(&Sample)) {
    let mut budget = Options::default();
    (budget.max_steps, budget.max_heap) = (Some(100_000), 4 << 20);
    let check = |text: &str| {
        let parsed = Source::new("generated.sf", text).parse(Syntax::Sf).unwrap_or_else(|it| panic!("{it}"));
        let mut output = Vec::new();
        let result = Staged::from(parsed.program.clone()).interpret(&budget, &mut output);
        if !matches!(result, Err(Failure::OutOfSteps { .. } | Failure::OutOfMemory { .. })) {
            let behaviour = Behaviour::of(|out| {
                *out = output;
                Ok(result?.value)
            });
            property(&Sample { text: text.into(), program: parsed.program, behaviour });
        }
    };
    for_all_texts(cases, |choices| program(choices, features), check);
}

#[test]
fn programs_are_varied_and_mostly_finish() {
    let samples = RefCell::new(Vec::new());
    for_all(200, Features::ALL, |it| {
        samples.borrow_mut().push((it.text.clone(), it.behaviour.ending.is_ok()))
    });
    let samples = samples.into_inner();
    let failed = samples.iter().filter(|(_, finished)| !finished).count();
    assert!(
        samples.len() >= 190 && (1..samples.len() / 4).contains(&failed),
        "{failed} of {}",
        samples.len()
    );
    for word in ["fun [", "unpack", "unfold", "\nand ", "*.", " ^ ", "print_", "fail", "ref_set", "array_set"]
    {
        let count = samples.iter().filter(|(text, _)| text.contains(word)).count();
        assert!(count >= 5, "only {count} programs have {word:?}");
    }
}

#[test]
fn pure_programs_print_nothing_and_never_fail() {
    for_all(50, Features::PURE, |it| assert!(it.behaviour.output.is_empty() && it.behaviour.ending.is_ok()));
}
