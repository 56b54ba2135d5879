//! `.mt`, the language of Morte, and `.cube`, which adds declarations.
//!
//! A file becomes a checked [`Program`] of the cube, with a definition for each file that it imports.
//! [`erase`] takes that on to System F with type operators.

mod erase;
mod imports;
mod lexer;
mod parser;

use std::path::PathBuf;
use std::str::FromStr;

pub(crate) use lexer::legal_name;

use super::{Rejected, Source};
use crate::lang::cube::error::MAX_STEPS;
use crate::lang::cube::{Corner, Cube, Program};
use crate::{AnyProgram, sf::Sf};

/// How to read a file of the cube.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Whether it is `.cube`, the default, and not `.mt`, where `assume` and `let` are names.
    pub declarations: bool,
    /// The corner that it and its imports must keep to. By default, the calculus of constructions.
    pub corner: Corner,
    /// The file that the text is, or would be. Its paths start from there. By default there is none,
    /// and then no file is read and a path is refused.
    pub path: Option<PathBuf>,
    /// The steps of evaluation that checking it may take, and so may each later pass or normalisation.
    /// 30,000,000 by default. Each part of the program adds 32.
    pub max_steps: u64,
}

impl Default for Options {
    fn default() -> Self {
        Options { declarations: true, corner: Corner::CoC, path: None, max_steps: MAX_STEPS }
    }
}

/// Parses and checks a file, and each file that it imports, once.
///
/// # Errors
///
/// If one has a syntax or type error or passes a limit, or if an import is missing or leads back to itself.
pub fn parse(source: &Source, options: &Options) -> Result<Program<Cube>, Rejected> {
    imports::load(source, options).map(Program::new)
}

/// The executable of a closed object that has no imports, and its type.
pub(super) fn translate(
    source: &Source,
    declarations: bool,
) -> Result<(AnyProgram<Sf>, Option<String>), Rejected> {
    let program = parse(source, &Options { declarations, ..Options::default() })?;
    let executable = program.executable().map_err(|error| error.located(source))?;
    Ok((executable, program.show_type().ok().map(|ty| ty + "\n")))
}

/// Reads the text of a `.cube` file that has no imports.
impl FromStr for Program<Cube> {
    type Err = Rejected;

    fn from_str(text: &str) -> Result<Self, Rejected> {
        parse(&Source::new("<text>", text), &Options::default())
    }
}
