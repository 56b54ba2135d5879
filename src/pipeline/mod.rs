//! The passes in order, with timing and linting wrapped round them.

mod stage;

pub use stage::{Stage, Staged};

use crate::asm::{Verified, VerifyError};
use crate::types::{C, Family, K, Stack, T, Ty};
use crate::{Language, LintError, Program, passes};
use std::time::{Duration, Instant};

/// Takes a program from any stage to a later one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pipeline {
    /// On by default. Off, each pass is the paper's translation and no more.
    pub optimise: bool,
    /// Checks each pass's lemmas and output again at run time. Off by default.
    pub lint: bool,
    /// What has run so far, in order, and how long each took.
    pub timings: Vec<(&'static str, Duration)>,
    /// How many instances of lemmas have been checked at run time. Without `lint`, none is.
    pub lemmas: usize,
}

/// Why a [`Pipeline`] gave no program.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum PipelineError {
    /// The stage asked for does not come after the program's.
    #[error("no passes lead from `{from}` to `{to}`")]
    NoRoute {
        /// The program's stage.
        from: Stage,
        /// The stage asked for.
        to: Stage,
    },
    /// Linting found a fault, which is the kernel's.
    #[error("lint failed at the pass `{pass}`: {error}")]
    Lint {
        /// The pass whose input or output was refused.
        pass: &'static str,
        /// The rule or lemma that failed.
        error: LintError,
    },
    /// The assembly passed one of the verifier's limits, or the compiler has a fault.
    #[error("the verifier refused the compiled program: {0}")]
    Verify(#[from] VerifyError),
}

type Compiled<T> = Result<T, PipelineError>;

impl Default for Pipeline {
    fn default() -> Self {
        Pipeline { optimise: true, lint: false, timings: Vec::new(), lemmas: 0 }
    }
}

impl Pipeline {
    /// One stage on.
    fn step(&mut self, program: Staged) -> Compiled<Staged> {
        use passes::*;
        Ok(match program {
            Staged::Sf(p) if self.optimise => {
                let p = self.translate::<Stack, _, _, _>("cps", p.typed(), stack_cps)?;
                self.pass("optimise", || optimise(&p))?.into()
            }
            Staged::Sf(p) => self.translate::<K, _, _, _>("cps", p.typed(), cps)?.into(),
            Staged::Cps(p) => {
                let convert = if self.optimise { closure_convert_direct } else { closure_convert };
                self.translate::<C, _, _, _>("closure", p.typed(), convert)?.into()
            }
            Staged::Closure(p) => self.pass("hoist", || hoist(p.typed()))?.into(),
            Staged::Hoisted(p) => self.translate::<T, _, _, _>("codegen", p.typed(), codegen)?.into(),
            Staged::Tal(p) => {
                let module = self.time("assemble", move || p.typed().assemble());
                self.time("verify", || module.verify())?.into()
            }
            Staged::Verified(_) => program,
        })
    }

    /// Takes a program to the stage `to`. At [`Stage::Tal`] the result is [`Staged::Verified`].
    pub fn lower(&mut self, program: impl Into<Staged>, to: Stage) -> Compiled<Staged> {
        let mut program = program.into();
        if !program.stage().leads_to(to) {
            return Err(PipelineError::NoRoute { from: program.stage(), to });
        }
        self.check("input", || program.lint())?;
        while program.stage() != to || matches!(program, Staged::Tal(_)) {
            program = self.step(program)?;
        }
        Ok(program)
    }

    /// Takes a program all the way to verified assembly.
    pub fn compile(&mut self, program: impl Into<Staged>) -> Compiled<Verified> {
        match self.lower(program, Stage::Tal)? {
            Staged::Verified(program) => Ok(program),
            other => Err(PipelineError::NoRoute { from: other.stage(), to: Stage::Tal }),
        }
    }

    /// Runs a pass, timing it, and under `lint` checks its output.
    pub fn pass<L: Language, T: Ty>(
        &mut self,
        name: &'static str,
        pass: impl FnOnce() -> Program<L, T>,
    ) -> Compiled<Program<L, T>> {
        let output = self.time(name, pass);
        self.check(name, || output.lint()).map(|_| output)
    }

    /// As [`pass`](Self::pass), for one that translates types by a family. Under `lint` it first
    /// checks each instance of that family's commutation lemma that the input needs.
    fn translate<F: Family, From: Language, T: Ty, To: Language>(
        &mut self,
        name: &'static str,
        input: &Program<From, T>,
        pass: impl FnOnce(&Program<From, T>) -> Program<To, crate::types::Apply<F, T>>,
    ) -> Compiled<Program<To, crate::types::Apply<F, T>>> {
        self.lemmas += self.check(name, || input.lint_commutes::<F>())?.unwrap_or(0);
        self.pass(name, || pass(input))
    }

    /// Does some work, and adds it to the timings.
    pub fn time<R>(&mut self, name: &'static str, work: impl FnOnce() -> R) -> R {
        let start = Instant::now();
        let result = work();
        self.timings.push((name, start.elapsed()));
        result
    }

    fn check<R>(
        &mut self,
        pass: &'static str,
        check: impl FnOnce() -> Result<R, LintError>,
    ) -> Compiled<Option<R>> {
        let checked = self.lint.then(|| self.time("lint", check));
        checked.transpose().map_err(|error| PipelineError::Lint { pass, error })
    }
}
