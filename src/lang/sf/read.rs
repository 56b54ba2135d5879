//! `str::parse` for programs. [`Source`] reads the other syntaxes, and names the file in messages.

use super::Sf;
use crate::front::source::UNNAMED;
use crate::{AnyProgram, Program, Rejected, Source, Syntax, types::Known};
use std::str::FromStr;

impl FromStr for AnyProgram<Sf> {
    type Err = Rejected;

    /// Reads the syntax of a `.sf` file.
    fn from_str(text: &str) -> Result<Self, Rejected> {
        Ok(Source::new(UNNAMED, text).parse(Syntax::Sf)?.program)
    }
}

impl<T: Known> FromStr for Program<Sf, T> {
    type Err = Rejected;

    /// Reads the syntax of a `.sf` file, and checks that the program has the type `T`.
    fn from_str(text: &str) -> Result<Self, Rejected> {
        let source = Source::new(UNNAMED, text);
        source.expect(source.parse(Syntax::Sf)?.program)
    }
}
