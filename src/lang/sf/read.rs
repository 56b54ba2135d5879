//! `str::parse` for programs. [`Source`] reads the other syntaxes, and names the file in messages.

use super::Sf;
use crate::front::{Problem, Span};
use crate::{AnyProgram, Program, Rejected, Source, Syntax, types::Known};
use std::str::FromStr;

const NAME: &str = "<text>";

impl FromStr for AnyProgram<Sf> {
    type Err = Rejected;

    /// Reads the syntax of a `.sf` file.
    fn from_str(text: &str) -> Result<Self, Rejected> {
        Ok(Source::new(NAME, text).parse(Syntax::Sf)?.program)
    }
}

impl<T: Known> FromStr for Program<Sf, T> {
    type Err = Rejected;

    /// Reads the syntax of a `.sf` file, and checks that the program has the type `T`.
    fn from_str(text: &str) -> Result<Self, Rejected> {
        let source = Source::new(NAME, text);
        source.parse(Syntax::Sf)?.program.at().map_err(|unequal| {
            let ((found, expected), text) = (unequal.types(), source.text());
            let whole = Span::new(text.len() - text.trim_start().len()..text.trim_end().len());
            source.reject([Problem::error(whole, format!("expected `{expected}`, found `{found}`"))])
        })
    }
}
