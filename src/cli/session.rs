//! One program on its way through the compiler.

use super::args::Compile;
use super::input::Format;
use super::messages::{Messages, Stop};
use ferrotal::asm::Verified;
use ferrotal::{Parsed, Pipeline, Route, Source, Stage, Staged, cbpv, cbuv};

pub struct Session<'a> {
    pub args: &'a Compile,
    pub messages: Messages,
    pub pipeline: Pipeline,
    /// What `load` has read.
    pub source: Source,
    /// What the run counted, for `--timings`.
    pub counts: Vec<(&'static str, u64)>,
}

/// What a front end gives.
pub enum Loaded {
    Source(Parsed),
    /// A later stage, and what `check` says of it.
    Staged(Staged, String),
}

impl From<Loaded> for Staged {
    fn from(loaded: Loaded) -> Staged {
        match loaded {
            Loaded::Source(parsed) => parsed.program.into(),
            Loaded::Staged(program, _) => program,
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
        (pipeline.optimise, pipeline.lint) = (args.level != Some(0), args.lint);
        (pipeline.via, pipeline.by_name) = (args.via.unwrap_or(pipeline.via), args.by_name);
        let mut session =
            Session { args, messages, pipeline, source: Source::new("", ""), counts: Vec::new() };
        let result = command(&mut session);
        if args.timings {
            session.pipeline.timings.iter().for_each(|&(pass, time)| messages.timing(pass, time));
            session.counts.iter().for_each(|&(what, count)| messages.count(what, count));
            messages.lemmas(session.pipeline.lemmas);
        }
        result
    }

    pub fn load(&mut self) -> Result<Loaded, Stop> {
        let (format, source) = self.args.read()?;
        let loaded = self.parse(format, &source);
        self.source = source;
        loaded
    }

    /// Checks the program, and reports its warnings.
    pub fn parse(&mut self, format: Format, source: &Source) -> Result<Loaded, Stop> {
        let loaded = self.pipeline.time("front end", || match format {
            Format::Source(syntax) => source.parse(syntax).map(Loaded::Source),
            Format::Cbpv => cbpv::parse(source).map(|p| Loaded::Staged(p.clone().into(), p.show_type())),
            Format::Cbuv => cbuv::parse(source).map(|p| Loaded::Staged(p.clone().into(), p.show_type())),
            Format::Tal => Verified::from_source(source)
                .map(|p| Loaded::Staged(p.into(), format!("{}: verified", self.args.name()))),
        })?;
        if let Loaded::Source(parsed) = &loaded {
            self.messages.diagnostics(&parsed.warnings);
        }
        if let Some(reason) = self.ignored_option(format) {
            self.messages.warning(self.args.name(), reason);
        }
        Ok(loaded)
    }

    /// Someone who compares routes must not think that they measured the one that they named.
    fn ignored_option(&self, format: Format) -> Option<&'static str> {
        match (format, self.args.by_name, self.args.via) {
            (Format::Source(_), true, Some(Route::Cps)) => {
                Some("`--via cps` is ignored: `--by-name` goes via cbpv")
            }
            (Format::Source(_), ..) | (_, false, None) | (Format::Cbpv, false, Some(Route::Cbpv)) => None,
            (_, true, _) => Some("`--by-name` is ignored: this language fixes its order of evaluation"),
            (_, false, Some(_)) => Some("`--via` is ignored: this program is past the choice of a route"),
        }
    }

    pub fn lower(&mut self, program: impl Into<Staged>, to: Stage) -> Result<Staged, Stop> {
        self.pipeline.lower(program, to).map_err(|error| Stop::uncompiled(self.args.name(), error))
    }

    pub fn compile(&mut self, loaded: Loaded) -> Result<Verified, Stop> {
        self.pipeline.compile(loaded).map_err(|error| Stop::uncompiled(self.args.name(), error))
    }
}
