//! The report of a pass that went wrong.

use super::Behaviour;
use crate::{AnyProgram, Stage, Staged, sf::Sf};
use std::{fmt, time::Duration};

/// A small program on which a pass goes wrong.
///
/// `{}` shows the source, and then a line for before the pass and one for after. `{:?}`, and so
/// `unwrap`, adds the listings of what the pass took and gave.
#[derive(Clone)]
#[non_exhaustive]
pub struct Counterexample {
    /// The program, in System F.
    pub source: AnyProgram<Sf>,
    /// What the pass was given: the source, compiled to the pass's stage.
    pub input: Staged,
    /// What the input does.
    pub before: Behaviour,
    /// The program that the pass gave, if any.
    pub output: Option<Staged>,
    /// What went wrong.
    pub fault: Fault,
}

/// How a pass went wrong.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// Its output does this instead. One that takes over 100 times its input's steps, and 100,000
    /// more, is stopped and fails.
    #[error("after the pass, it {0}")]
    Differs(Behaviour),
    /// It panicked, with this message and place.
    #[error("the pass panics: {0}")]
    Panicked(String),
    /// It gave this error.
    #[error("the pass gives an error: {0}")]
    Refused(String),
    /// It passed [`PassCheck::max_steps`](super::PassCheck::max_steps), or filled its stack of 256 MiB.
    #[error("the pass does not stop")]
    Loops,
    /// It passed this [`PassCheck::time_limit`](super::PassCheck::time_limit).
    #[error("the pass, or its output, is still running after {0:?}")]
    TimedOut(Duration),
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.input.stage() {
            Stage::Sf => write!(f, "{}before the pass, it {}\n{}", self.source, self.before, self.fault),
            stage => {
                write!(f, "{}at {stage}, before the pass, it {}\n{}", self.source, self.before, self.fault)
            }
        }
    }
}

impl fmt::Debug for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "\n{self}")?;
        if self.input.stage() != Stage::Sf {
            write!(f, "\nthe pass takes:\n{}", self.input)?;
        }
        self.output.iter().try_for_each(|output| write!(f, "\nthe pass gives:\n{output}"))
    }
}

impl std::error::Error for Counterexample {}
