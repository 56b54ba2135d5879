//! The search for a counterexample.

use super::stages::{Lowered, Product, Runnable, Subject, Target};
use super::strategy::{Case, CaseTree, Cases, SIZES};
use super::{Behaviour, Counterexample, Fault, Features, Sample, guard};
use crate::{AnyProgram, Options, Staged, sf::Sf};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngSeed, TestRunner, contextualize_config};
use std::{mem::discriminant, sync::Arc, time::Duration};

/// Shrinking can stop short of the smallest program, so it starts from up to this many.
const MOST_STARTS: usize = 4;

/// Tests that a pass keeps what programs do, with the default [`PassCheck`].
///
/// The pass takes a reference to a [`Subject`], and gives something [`Runnable`]. Each program gives an
/// integer that depends on all that it computes, so the pass may change any type but `Int`.
///
/// ```no_run
/// use ferrotal::{AnyProgram, Pipeline, passes, sf::Sf, testing::check_pass};
///
/// check_pass(passes::hoist)?;
/// check_pass(|program: &AnyProgram<Sf>| Pipeline::default().compile(program.clone()))?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// The pass runs on another thread, so that one that hangs is reported too. As anywhere in Rust, it ends
/// the process if it overflows the stack, which takes a recursion with no view, binder or
/// [`deep`](crate::deep) in it.
///
/// # Errors
///
/// If the pass has any [`Fault`].
pub fn check_pass<P: Subject, Q: Runnable>(
    pass: impl Fn(&P) -> Q + Send + Sync + 'static,
) -> Result<(), Box<Counterexample>> {
    PassCheck::default().run(pass)
}

/// [`check_pass`], with settings.
///
/// ```
/// use ferrotal::testing::{Features, PassCheck};
///
/// let mut check = PassCheck::default();
/// (check.cases, check.features) = (20, Features::PURE);
/// check.run(ferrotal::passes::optimise)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PassCheck {
    /// How many programs to try. 256 by default.
    pub cases: u32,
    /// Picks the programs.
    pub seed: u64,
    /// What they may use. Everything, by default.
    pub features: Features,
    /// How many views and binders the pass may go through on one program, before it is taken to loop.
    /// A million by default.
    pub max_steps: u64,
    /// How long the pass and its output may take on one program. 20 seconds by default. After that the
    /// program is reported without more shrinking, and the pass's thread is left running.
    pub time_limit: Duration,
}

impl Default for PassCheck {
    fn default() -> Self {
        let time_limit = Duration::from_secs(20);
        PassCheck { cases: 256, seed: 2009, features: Features::ALL, max_steps: 1_000_000, time_limit }
    }
}

type Pass = Arc<dyn Fn(&Case) -> Product + Send + Sync>;

/// A case that fails a test.
struct Failed {
    case: Case,
    output: Option<Staged>,
    fault: Fault,
}

impl PassCheck {
    /// As [`check_pass`].
    pub fn run<P: Subject, Q: Runnable>(
        &self,
        pass: impl Fn(&P) -> Q + Send + Sync + 'static,
    ) -> Result<(), Box<Counterexample>> {
        self.check(P::TARGET, Arc::new(move |case| pass(&case.subject()).into_product()))
    }

    fn check(&self, target: Target, pass: Pass) -> Result<(), Box<Counterexample>> {
        let test = |case| self.trial(&pass, case, self.max_steps);
        let lines = |failed: &Failed| failed.case.source.to_string().lines().count();
        let mut found = Vec::new();
        for (tree, first) in self.failures(Target { needs_int: true, ..target }, &test).take(MOST_STARTS) {
            let smallest = match first.fault {
                // Each trial that loops spends all its steps. So shrink with few, and then make sure.
                Fault::Loops => {
                    let original = Failed { case: first.case.clone(), output: None, fault: Fault::Loops };
                    let smallest = shrink(tree, first, &|case| self.trial(&pass, case, self.max_steps / 100));
                    test(smallest.case).unwrap_or(original)
                }
                _ => shrink(tree, first, &test),
            };
            let is_final =
                lines(&smallest) == 1 || matches!(smallest.fault, Fault::Loops | Fault::TimedOut(_));
            found.push(smallest);
            if is_final {
                break;
            }
        }
        let Some(Failed { case, output, fault }) = found.into_iter().min_by_key(lines) else { return Ok(()) };
        Err(Box::new(Counterexample {
            source: case.source,
            input: case.program,
            before: case.behaviour,
            output,
            fault,
        }))
    }

    fn trial(&self, pass: &Pass, case: Case, max_steps: u64) -> Option<Failed> {
        let (pass, input) = (pass.clone(), case.clone());
        let options =
            Options { max_steps: Some(100 * case.steps + 100_000), max_heap: 64 << 20, ..<_>::default() };
        let after =
            guard::within(self.time_limit, move || match guard::counting(max_steps, || pass(&input))? {
                Product::Program(output) => {
                    output
                        .lint()
                        .map_err(|error| Fault::Refused(format!("its output fails lint: {error}")))?;
                    Ok((Behaviour::of(|out| Ok(output.interpret(&options, out)?.value)), Some(output)))
                }
                Product::Run(run) => Ok((run(&options), None)),
                Product::Error(error) => Err(Fault::Refused(error)),
            });
        match after.flatten() {
            Ok((after, _)) if after == case.behaviour => None,
            Ok((after, output)) => Some(Failed { case, output, fault: Fault::Differs(after) }),
            Err(fault) => Some(Failed { case, output: None, fault }),
        }
    }

    /// Tries larger and larger programs, and gives those that fail.
    fn failures(
        &self,
        target: Target,
        test: &dyn Fn(Case) -> Option<Failed>,
    ) -> impl Iterator<Item = (CaseTree, Failed)> {
        let (cases, rng_seed) = (self.cases, RngSeed::Fixed(self.seed));
        let config = Config { cases, rng_seed, failure_persistence: None, ..Config::default() };
        let mut runner = TestRunner::new(contextualize_config(config));
        let count = runner.config().cases as usize;
        (0..count).filter_map(move |done| {
            let size = SIZES.start + SIZES.len() * (2 * done + 1) / (2 * count);
            let cases = Cases { target, features: self.features, sizes: size..size + 1 };
            let tree = cases.new_tree(&mut runner).unwrap_or_else(|reason| panic!("{reason}"));
            test(tree.current()).map(|failed| (tree, failed))
        })
    }
}

/// The smallest case that has the same kind of fault.
fn shrink(mut tree: CaseTree, mut best: Failed, test: &dyn Fn(Case) -> Option<Failed>) -> Failed {
    let is_stuck = |failed: &Failed| matches!(failed.fault, Fault::TimedOut(_));
    let mut has_next = !is_stuck(&best) && tree.simplify();
    while has_next {
        has_next = match test(tree.current()) {
            Some(failed) if is_stuck(&failed) => false,
            Some(failed) if discriminant(&failed.fault) == discriminant(&best.fault) => {
                best = failed;
                tree.simplify()
            }
            _ => tree.complicate(),
        };
    }
    best
}

/// Tests a property of `cases` programs of System F, whose results have any type.
///
/// ```
/// use ferrotal::testing::{Behaviour, Features, for_all};
/// use ferrotal::{AnyProgram, sf::Sf};
///
/// for_all(10, Features::ALL, |it| {
///     let read_back: AnyProgram<Sf> = it.program.to_string().parse().unwrap();
///     assert_eq!(Behaviour::interpreted(&read_back.into()), it.behaviour);
/// });
/// ```
///
/// # Panics
///
/// If the property does. The message has the smallest program that was found to make it.
#[track_caller]
pub fn for_all(cases: u32, features: Features, property: impl Fn(&Sample)) {
    let test = |case: Case| {
        let fault = guard::catching(|| property(&case.sample())).err()?;
        Some(Failed { case, output: None, fault })
    };
    let check = PassCheck { cases, features, ..PassCheck::default() };
    if let Some((tree, first)) = check.failures(AnyProgram::<Sf>::TARGET, &test).next() {
        let Failed { case, fault, .. } = shrink(tree, first, &test);
        let reason = if let Fault::Panicked(message) = fault { message } else { fault.to_string() };
        panic!("{reason}\nfor this program:\n{}", case.source);
    }
}
