//! One program on its way through the compiler.

use super::args::{At, Compile};
use super::cube::CubeFile;
use super::input::Format;
use super::messages::{Messages, Stop};
use ferrotal::asm::Verified;
use ferrotal::{Parsed, Pipeline, PipelineError, Route, Source, Stage, Staged, Syntax, cbpv, cbuv, cube};
use std::path::Path;

pub struct Session<'a> {
    pub args: &'a Compile,
    /// Where the program's imports start from.
    pub path: &'a Path,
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
    Cube(CubeFile),
    /// A later stage, and what `check` says of it.
    Staged(Staged, String),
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
        let (path, source) = (&*args.file, Source::new("", ""));
        let mut session = Session { args, path, messages, pipeline, source, counts: Vec::new() };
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
            Format::Source(syntax) if format.is_cube() => {
                let mut options = cube::Options::default();
                (options.declarations, options.path) = (syntax == Syntax::Cube, Some(self.path.into()));
                options.corner = self.args.corner.unwrap_or(options.corner);
                cube::parse(source, &options)
                    .map(|program| Loaded::Cube(CubeFile { program, source: source.clone() }))
            }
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
        if self.args.corner.is_some() && !format.is_cube() {
            self.messages
                .warning(self.args.name(), "`--corner` is ignored: it is for `.cube` and `.mt` files");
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

    /// The program as it enters the pipeline, on its way to the stage `to`.
    pub fn enter(&mut self, loaded: Loaded, to: Stage) -> Result<Staged, Stop> {
        match loaded {
            Loaded::Source(parsed) => Ok(parsed.program.into()),
            Loaded::Cube(file) => file.erased(&mut self.pipeline, to),
            Loaded::Staged(program, _) => Ok(program),
        }
    }

    pub fn lower(&mut self, program: Staged, to: Stage) -> Result<Staged, Stop> {
        self.pipeline.lower(program, to).map_err(|error| self.uncompiled(error))
    }

    pub fn take_to(&mut self, loaded: Loaded, at: At) -> Result<Staged, Stop> {
        let At::Stage(to) = at else {
            return Err(Stop::wrong_call("only a `.cube` or `.mt` file has the stage `cube`"));
        };
        self.enter(loaded, to).and_then(|program| self.lower(program, to))
    }

    pub fn compile(&mut self, loaded: Loaded) -> Result<Verified, Stop> {
        let program = self.enter(loaded, Stage::Tal)?;
        self.pipeline.compile(program).map_err(|error| self.uncompiled(error))
    }

    fn uncompiled(&self, error: PipelineError) -> Stop {
        Stop::uncompiled(self.args.name(), error)
    }
}
