//! Generated programs at any stage, as a proptest strategy.

use super::generate::{self, Answer};
use super::stages::{Subject, Target};
use super::{Behaviour, Features, shrink::Shrinker};
use crate::{AnyProgram, Failure, Options, Pipeline, Route, Stage, Staged, sf::Sf};
use proptest::prelude::{Strategy, any};
use proptest::strategy::{NewTree, ValueTree};
use proptest::{collection::vec, test_runner::TestRunner};
use std::{fmt, ops::Range};

/// How many choices a program is made from.
pub(super) const SIZES: Range<usize> = 20..700;
/// A program that takes more steps is left out.
const MOST_STEPS: u64 = 100_000;

/// A generated program. `{:?}` shows its text.
#[derive(Clone)]
#[non_exhaustive]
pub struct Sample<P = AnyProgram<Sf>> {
    /// The program.
    pub program: P,
    /// What it does on the interpreter of its stage.
    pub behaviour: Behaviour,
    /// The System F that it was compiled from.
    pub source: AnyProgram<Sf>,
}

impl<P> fmt::Debug for Sample<P> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "\n{}", self.source)
    }
}

/// Programs of the kind `P`, which shrink term by term. An [`AnyProgram`] has a result of any type.
///
/// ```
/// use ferrotal::testing::proptest::prelude::*;
/// use ferrotal::testing::{Behaviour, Features, programs};
/// use ferrotal::{Program, block::Cps, passes, types::Int};
///
/// proptest!(ProptestConfig::with_cases(10), |(it in programs::<Program<Cps, Int>>(Features::ALL))| {
///     let optimised = passes::optimise(&it.program);
///     prop_assert_eq!(Behaviour::interpreted(&optimised.into()), it.behaviour);
/// });
/// ```
pub fn programs<P: Subject>(features: Features) -> impl Strategy<Value = Sample<P>> + Clone {
    Cases { target: P::TARGET, features, sizes: SIZES }.prop_map(|case| case.sample())
}

/// A sample, with its Rust type forgotten.
#[derive(Clone, Debug)]
pub(super) struct Case {
    pub source: AnyProgram<Sf>,
    pub program: Staged,
    pub behaviour: Behaviour,
    pub steps: u64,
}

impl Case {
    pub fn subject<P: Subject>(&self) -> P {
        P::from_staged(self.program.clone()).expect("a case is compiled to its subject's stage and type")
    }

    pub fn sample<P: Subject>(&self) -> Sample<P> {
        Sample { program: self.subject(), behaviour: self.behaviour.clone(), source: self.source.clone() }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Cases {
    pub target: Target,
    pub features: Features,
    pub sizes: Range<usize>,
}

impl Cases {
    fn answer(&self) -> Answer {
        if self.target.needs_int { Answer::Int } else { Answer::Any }
    }

    /// Each setting gives forms that the others do not.
    fn pipeline(&self, choice: u8) -> Pipeline {
        let (stage, is_rare) = (self.target.stage, choice & 6 == 0);
        Pipeline {
            optimise: choice & 1 == 0,
            via: if is_rare { Route::Cbpv } else { Route::Cps },
            by_name: is_rare && matches!(stage, Stage::Cbpv | Stage::Ccbpv | Stage::Ccnf),
            ..Pipeline::default()
        }
    }

    /// `None` if the program is costly to run, or fails when none should.
    fn case(&self, source: AnyProgram<Sf>, pipeline: &Pipeline) -> Option<Case> {
        let program = self.target.lower(source.clone(), pipeline.clone());
        let program = program.unwrap_or_else(|error| panic!("{error}\nfor this program:\n{source}"));
        let (options, mut output) =
            (Options { max_steps: Some(MOST_STEPS), max_heap: 4 << 20, ..<_>::default() }, Vec::new());
        let outcome = program.interpret(&options, &mut output);
        let steps = match &outcome {
            Ok(outcome) => outcome.steps,
            Err(Failure::OutOfSteps { .. } | Failure::OutOfMemory { .. }) => return None,
            Err(_) => self.features.failures.then_some(MOST_STEPS)?,
        };
        Some(Case { source, program, behaviour: Behaviour::new(&output, outcome.map(|it| it.value)), steps })
    }
}

impl Strategy for Cases {
    type Tree = CaseTree;
    type Value = Case;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        loop {
            let choices = vec(any::<u8>(), self.sizes.clone()).new_tree(runner)?.current();
            let text = generate::program(&choices, self.features, self.answer());
            let source =
                text.parse().unwrap_or_else(|error| panic!("a generated program is refused: {error}"));
            let pipeline = self.pipeline(any::<u8>().new_tree(runner)?.current());
            if let Some(best) = self.case(source, &pipeline) {
                let shrinker = Shrinker::new(best.source.clone(), self.answer(), self.features.effects);
                return Ok(CaseTree { cases: self.clone(), pipeline, shrinker, best, candidate: None });
            }
            runner.reject_local("the program is costly to run")?;
        }
    }
}

pub(super) struct CaseTree {
    cases: Cases,
    pipeline: Pipeline,
    shrinker: Shrinker,
    /// The smallest case that is known to fail the test.
    best: Case,
    /// A smaller one, which is on trial.
    candidate: Option<Case>,
}

impl CaseTree {
    fn advance(&mut self) -> bool {
        self.candidate = self.shrinker.find_map(|source| self.cases.case(source, &self.pipeline));
        self.candidate.is_some()
    }
}

impl ValueTree for CaseTree {
    type Value = Case;

    fn current(&self) -> Case {
        self.candidate.as_ref().unwrap_or(&self.best).clone()
    }

    fn simplify(&mut self) -> bool {
        if let Some(smaller) = self.candidate.take() {
            self.shrinker.adopt(smaller.source.clone());
            self.best = smaller;
        }
        self.advance()
    }

    fn complicate(&mut self) -> bool {
        self.candidate.is_some() && self.advance()
    }
}
