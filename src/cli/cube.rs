//! The commands on a file of the lambda cube, whose first stages are its own.
//!
//! ```text
//! cube ─┬─► cbn-cps ─► direct
//!       └─► sf, if it is a closed object
//! ```

use super::args::At;
use super::messages::Stop;
use ferrotal::cube::{Cps, Cube, Error, Program};
use ferrotal::passes::cube::{cps, direct_style, reduce};
use ferrotal::{Pipeline, Source, Stage, Staged};

/// The stages that a file has before its dependency is erased.
#[derive(Clone, Copy, PartialEq)]
pub enum Own {
    Cube,
    CbnCps,
    Direct,
}

impl Own {
    pub fn of(at: At) -> Option<Own> {
        match at {
            At::Cube => Some(Own::Cube),
            At::Stage(Stage::CbnCps) => Some(Own::CbnCps),
            At::Stage(Stage::Direct) => Some(Own::Direct),
            At::Stage(_) => None,
        }
    }
}

pub struct CubeFile {
    pub program: Program<Cube>,
    pub source: Source,
}

impl CubeFile {
    pub fn refusal(&self, error: Error) -> Stop {
        error.located(&self.source).into()
    }

    pub fn cps(&self, pipeline: &mut Pipeline) -> Result<Program<Cps>, Error> {
        let program = pipeline.time("cbn-cps", || cps(&self.program))?;
        if pipeline.optimise { pipeline.time("reduce", || reduce(&program)) } else { Ok(program) }
    }

    /// The file at one of its own stages, as `emit` prints it.
    pub fn at(&self, pipeline: &mut Pipeline, stage: Own) -> Result<Program<Cube>, Error> {
        if stage == Own::Cube {
            return Ok(self.program.clone());
        }
        let program = self.cps(pipeline)?;
        match stage {
            Own::CbnCps => pipeline.time("domains", || program.to_cube()),
            _ => pipeline.time("direct", || direct_style(&program)),
        }
    }

    /// The System F program to take to the stage `to`. For the by-name stages, it has been to CPS and back.
    pub fn erased(&self, pipeline: &mut Pipeline, to: Stage) -> Result<Staged, Stop> {
        let from = if Own::of(At::Stage(to)).is_some() { Own::Direct } else { Own::Cube };
        let erased =
            self.at(pipeline, from).and_then(|program| pipeline.time("erase", || program.executable()));
        erased.map(Staged::from).map_err(|error| self.refusal(error))
    }

    /// The stage, if to run the file there is to normalise it.
    pub fn normalises_at(&self, at: Option<At>) -> Option<Own> {
        at.and_then(Own::of).filter(|&stage| stage == Own::Cube || !self.program.is_closed_object())
    }

    pub fn normal_form(&self, pipeline: &mut Pipeline, stage: Own) -> Result<String, Stop> {
        // η would take a term out of the CPS language.
        let normalise = if stage == Own::CbnCps { Program::normalise } else { Program::normalise_with_eta };
        let normal =
            self.at(pipeline, stage).and_then(|program| pipeline.time("run", || normalise(&program)));
        normal.map(|normal| normal.show_term() + "\n").map_err(|error| self.refusal(error))
    }
}

/// What every stage must agree on: the value of a closed object, or else the normal form in direct style.
pub fn answer(program: &Program<Cube>, stage: Own) -> Result<String, Error> {
    Ok(match stage {
        Own::Cube if program.is_closed_object() => program.observe()?.to_string(),
        Own::CbnCps => direct_style(&Program::from_cube(&program.normalise()?)?)?.show_term(),
        _ => program.normalise()?.show_term(),
    })
}
