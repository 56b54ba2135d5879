//! Checks at run time what rustc has checked already: typing rules, scopes and lemmas.
//!
//! Nothing relies on the answer, so only the checker of trees, which also admits what the front
//! ends make, is in the kernel.

mod block;

use crate::kernel::data::Types;
use crate::kernel::lint::{Checker, Linter, require};
use crate::kernel::program::ProgramData;
use crate::types::{Family, Ty, family::Images};
use crate::{Language, LintError, Program, TypeLimit};

impl<L: Language, T: Ty> Program<L, T> {
    /// Checks every typing rule and scope again, on the singletons.
    pub fn lint(&self) -> Result<(), LintError> {
        bounded(|| lint(&self.data, L::LINTER).map(drop))
    }

    /// As [`lint`](Self::lint), and checks that the family `F` commutes with each substitution
    /// that the program's typing needs. Gives how many there were.
    pub fn lint_commutes<F: Family>(&self) -> Result<usize, LintError> {
        bounded(|| commutes(lint(&self.data, L::LINTER)?, Images::new::<F>()))
    }
}

fn bounded<R>(check: impl FnOnce() -> Result<R, LintError>) -> Result<R, LintError> {
    TypeLimit::catch(check).unwrap_or_else(|limit| Err(LintError(limit.to_string())))
}

/// Gives back the types that it made on the way.
fn lint(program: &ProgramData, Linter(checker): Linter) -> Result<Types, LintError> {
    match checker {
        Checker::Trees(lint) => lint(program),
        Checker::Blocks(rules) => block::lint(program, rules),
    }
}

fn commutes(mut types: Types, family: Images) -> Result<usize, LintError> {
    let substitutions = types.substitutions.take().unwrap_or_default();
    for &(body, argument) in &substitutions {
        let substituted = types.subst(body, argument);
        let [before, body, argument] = [substituted, body, argument].map(|ty| types.apply(family, ty));
        require(before == types.subst(body, argument), "a family does not commute with a substitution")?;
    }
    Ok(substitutions.len())
}
