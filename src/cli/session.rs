//! One program on its way through the compiler.

use super::args::Compile;
use super::input::Format;
use super::messages::{Messages, Stop};
use ferrotal::asm::Verified;
use ferrotal::{Parsed, Pipeline, Stage, Staged};

pub struct Session<'a> {
    args: &'a Compile,
    messages: Messages,
    pub pipeline: Pipeline,
}

/// What a front end gives.
pub enum Loaded {
    Source(Parsed),
    Tal(Verified),
}

impl From<Loaded> for Staged {
    fn from(loaded: Loaded) -> Staged {
        match loaded {
            Loaded::Source(parsed) => parsed.program.into(),
            Loaded::Tal(program) => program.into(),
        }
    }
}

impl<'a> Session<'a> {
    /// Runs a command, and then prints the timings if they were asked for, however it ended.
    pub fn with(
        args: &'a Compile,
        messages: Messages,
        command: impl FnOnce(&mut Self) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let mut pipeline = Pipeline::default();
        (pipeline.optimise, pipeline.lint) = (args.level > 0, args.lint);
        let mut session = Session { args, messages, pipeline };
        let result = command(&mut session);
        if args.timings {
            session.pipeline.timings.iter().for_each(|&(pass, time)| messages.timing(pass, time));
            messages.lemmas(session.pipeline.lemmas);
        }
        result
    }

    /// Reads and checks the program, and reports its warnings.
    pub fn load(&mut self) -> Result<Loaded, Stop> {
        let (format, source) = self.args.read()?;
        let loaded = self.pipeline.time("front end", || match format {
            Format::Source(syntax) => source.parse(syntax).map(Loaded::Source),
            Format::Tal => Verified::from_source(&source).map(Loaded::Tal),
        })?;
        if let Loaded::Source(parsed) = &loaded {
            self.messages.diagnostics(&parsed.warnings);
        }
        Ok(loaded)
    }

    pub fn lower(&mut self, loaded: Loaded, to: Stage) -> Result<Staged, Stop> {
        self.pipeline.lower(loaded, to).map_err(|error| Stop::uncompiled(self.args.name(), error))
    }

    pub fn compile(&mut self, loaded: Loaded) -> Result<Verified, Stop> {
        self.pipeline.compile(loaded).map_err(|error| Stop::uncompiled(self.args.name(), error))
    }
}
