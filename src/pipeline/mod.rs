//! The passes in order, with timing and linting wrapped round them.

mod bundle;
mod cbn;
mod cbpv;
mod cbuv;
mod ccnf;
mod inspect;
mod stage;

pub use stage::{Stage, Staged};

use crate::backend::asm::{Verified, VerifyError};
use crate::types::{C, Family, K, Stack, T, Ty};
use crate::{Language, LintError, Program, TypeLimit, passes};
use std::time::{Duration, Instant};

/// Takes a program from any stage to a later one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pipeline {
    /// On by default. Off, each pass is the paper's translation and no more.
    pub optimise: bool,
    /// The way from System F to typed assembly.
    pub via: Route,
    /// Gives System F a call-by-name meaning, which goes by way of call-by-push-value. Off by default.
    pub by_name: bool,
    /// Checks each pass's lemmas and output again at run time. Off by default.
    pub lint: bool,
    /// What has run so far, in order, and how long each took.
    pub timings: Vec<(&'static str, Duration)>,
    /// How many instances of lemmas have been checked at run time. Without `lint`, none is.
    pub lemmas: usize,
}

/// A way from System F to [`Stage::Cps`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Route {
    /// By CPS conversion.
    Cps,
    /// By call-by-push-value and its normal form.
    Cbpv,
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
    /// Closures or register files would name so many values that memory would run out.
    #[error(
        "too many values are live at once: closures and register files may name {} in all; \
         keep some of them in a tuple or an array",
        bundle::MOST_CAPTURES
    )]
    TooManyLive,
    /// A pass put a type operator for a variable, and the result was too large.
    #[error(transparent)]
    TypeLimit(#[from] TypeLimit),
    /// The assembly passed one of the verifier's limits, or the compiler has a fault.
    #[error("the verifier refused the compiled program: {0}")]
    Verify(#[from] VerifyError),
}

type Compiled<T> = Result<T, PipelineError>;

impl Default for Pipeline {
    fn default() -> Self {
        Pipeline {
            optimise: true,
            via: Route::Cps,
            by_name: false,
            lint: false,
            timings: Vec::new(),
            lemmas: 0,
        }
    }
}

impl Pipeline {
    /// One stage on, towards `to`.
    fn step(&mut self, program: Staged, to: Stage) -> Compiled<Staged> {
        use passes::*;
        let via_cbpv = self.via == Route::Cbpv || self.by_name || !Stage::Cps.leads_to(to);
        Ok(match (program, to) {
            (Staged::Sf(p), Stage::CbnCps | Stage::Direct) => self.sf_to_cbn_cps(p.typed())?,
            (Staged::CbnCps(p), _) => self.cbn_cps_to_direct(p.typed())?,

            (Staged::Sf(p), _) if via_cbpv => self.sf_to_cbpv(p.typed())?,
            (Staged::Cbpv(p), Stage::Ccbpv) => self.cbpv_to_ccbpv(p.typed())?,
            (Staged::Cbpv(p), Stage::Cbuv) => self.cbpv_to_cbuv(p.typed())?,
            (Staged::Cbpv(p), _) => self.cbpv_to_ccnf(p.typed())?,
            (Staged::Ccnf(p), _) => self.ccnf_to_cps(p.typed())?,

            (Staged::Sf(p), _) if self.optimise => {
                let p = self.translate::<Stack, _, _, _>("cps", p.typed(), stack_cps)?;
                self.pass("optimise", || optimise(&p))?.into()
            }
            (Staged::Sf(p), _) => self.translate::<K, _, _, _>("cps", p.typed(), cps)?.into(),
            (Staged::Cps(p), _) => {
                let p = self.bundle(p.typed(), bundle_captures)?;
                let convert = if self.optimise { closure_convert_direct } else { closure_convert };
                self.translate::<C, _, _, _>("closure", &p, convert)?.into()
            }
            (Staged::Closure(p), _) => self.pass("hoist", || hoist(p.typed()))?.into(),
            (Staged::Hoisted(p), _) => {
                let p = self.bundle(p.typed(), bundle_registers)?;
                self.translate::<T, _, _, _>("codegen", &p, codegen)?.into()
            }
            (Staged::Tal(p), _) => {
                let module = self.time("assemble", move || p.typed().assemble());
                self.time("verify", || module.verify())?.into()
            }
            (last, _) => Err(PipelineError::NoRoute { from: last.stage(), to })?,
        })
    }

    /// Takes a program to the stage `to`. At [`Stage::Tal`] the result is [`Staged::Verified`], and
    /// at [`Stage::Sf`] under [`by_name`](Self::by_name) it is the same term as [`Staged::Direct`].
    pub fn lower(&mut self, program: impl Into<Staged>, to: Stage) -> Compiled<Staged> {
        let mut program = program.into();
        if !program.stage().leads_to(to) {
            return Err(PipelineError::NoRoute { from: program.stage(), to });
        }
        self.check("input", || program.lint())?;
        while program.stage() != to || matches!(program, Staged::Tal(_)) {
            program = TypeLimit::catch(|| self.step(program, to))??;
        }
        Ok(match program {
            Staged::Sf(p) if self.by_name => p.typed().by_name().into(),
            program => program,
        })
    }

    /// Takes a program all the way to verified assembly.
    pub fn compile(&mut self, program: impl Into<Staged>) -> Compiled<Verified> {
        match self.lower(program, Stage::Tal)? {
            Staged::Verified(program) => Ok(program),
            other => Err(PipelineError::NoRoute { from: other.stage(), to: Stage::Tal }),
        }
    }

    /// As [`compile`](Self::compile), with functions that return even if it does not optimise, so
    /// that Rust can call them.
    #[cfg(feature = "embed")]
    pub(crate) fn compile_library(
        &mut self,
        program: crate::AnyProgram<crate::sf::Sf>,
    ) -> Compiled<Verified> {
        if self.optimise || self.by_name || self.via != Route::Cps {
            return self.compile(program);
        }
        self.check("input", || program.typed().lint())?;
        let program = self.translate::<Stack, _, _, _>("cps", program.typed(), passes::stack_cps)?;
        self.compile(program)
    }

    /// Runs a pass, timing it, and under `lint` checks its output.
    pub fn pass<L: Language, T: Ty>(
        &mut self,
        name: &'static str,
        pass: impl FnOnce() -> Program<L, T>,
    ) -> Compiled<Program<L, T>> {
        let output = self.time(name, || TypeLimit::catch(pass))?;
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
