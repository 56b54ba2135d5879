//! What a run of a program shows, in a form that can be compared.

use ferrotal::{Failure, Options, Pipeline, Stage, Staged, Value};

#[derive(Clone, Debug, PartialEq)]
pub struct Behaviour {
    pub output: String,
    /// The result or the failure, as text.
    pub ending: Result<String, String>,
}

impl Behaviour {
    pub fn of(run: impl FnOnce(&mut Vec<u8>) -> Result<Value, Failure>) -> Behaviour {
        // Which operand's sign a NaN takes depends on the order that a compiler gives them.
        let plain = |text: &str| text.replace("(-nan)", "nan").replace("-nan", "nan");
        let mut output = Vec::new();
        let ending = run(&mut output).map(|value| plain(&value.to_string()));
        Behaviour {
            output: plain(&String::from_utf8_lossy(&output)),
            ending: ending.map_err(|it| it.to_string()),
        }
    }

    /// On the interpreter of the program's own stage.
    pub fn interpreted(program: &Staged) -> Behaviour {
        Behaviour::of(|out| Ok(program.interpret(&Options::default(), out)?.value))
    }

    /// After `pipeline` has taken the program to a stage.
    pub fn at(stage: Stage, pipeline: &Pipeline, program: impl Into<Staged>) -> Behaviour {
        Behaviour::interpreted(&pipeline.clone().lower(program, stage).unwrap_or_else(|it| panic!("{it}")))
    }
}
