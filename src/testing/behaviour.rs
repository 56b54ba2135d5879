//! What a run of a program shows, in a form that can be compared.

use crate::{Failure, Options, Pipeline, Stage, Staged, Value};
use std::fmt;

/// What a run of a program shows. It displays as `prints "1" and gives 2`, or `fails: division by zero`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Behaviour {
    /// What it printed.
    pub output: String,
    /// The [`Value`] or the [`Failure`], as text.
    pub ending: Result<String, String>,
}

impl Behaviour {
    /// Of any way to run a program. `run` is given the place for the output.
    pub fn of(run: impl FnOnce(&mut Vec<u8>) -> Result<Value, Failure>) -> Behaviour {
        let mut output = Vec::new();
        let ending = run(&mut output);
        Behaviour::new(&output, ending)
    }

    pub(super) fn new(output: &[u8], ending: Result<Value, Failure>) -> Behaviour {
        // Which operand's sign a NaN takes depends on the order that a compiler gives them.
        let plain = |text: &str| text.replace("(-nan)", "nan").replace("-nan", "nan");
        Behaviour {
            output: plain(&String::from_utf8_lossy(output)),
            ending: ending.map(|value| plain(&value.to_string())).map_err(|failure| failure.to_string()),
        }
    }

    /// On the interpreter of the program's own stage.
    pub fn interpreted(program: &Staged) -> Behaviour {
        Behaviour::of(|out| Ok(program.interpret(&Options::default(), out)?.value))
    }

    /// On the interpreter of a stage, after `pipeline` has taken the program there.
    ///
    /// # Panics
    ///
    /// If the pipeline gives an error.
    pub fn at(stage: Stage, pipeline: &Pipeline, program: impl Into<Staged>) -> Behaviour {
        Behaviour::interpreted(&pipeline.clone().lower(program, stage).unwrap_or_else(|it| panic!("{it}")))
    }
}

impl fmt::Display for Behaviour {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if !self.output.is_empty() {
            write!(f, "prints {:?} and ", self.output)?;
        }
        match &self.ending {
            Ok(value) => write!(f, "gives {value}"),
            Err(failure) => write!(f, "fails: {failure}"),
        }
    }
}
