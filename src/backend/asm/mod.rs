//! Typed assembly as plain data: what a `.tal` file holds, and what the verifier checks.
//!
//! A [`Module`] is read with [`str::parse`] and written with `Display`. It runs once verified.
//!
//! ```
//! use ferrotal::{Options, asm::Module};
//!
//! let text = "tal 1
//! result int
//! start: code()
//!     mul r0, 6, 7
//!     halt r0";
//! let program = text.parse::<Module>()?.verify()?;
//! let outcome = program.interpret(&Options::default(), &mut std::io::sink())?;
//! assert_eq!(outcome.value.as_int(), Some(42));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod assemble;
mod blocks;
mod interp;
mod parse;
mod print;
pub(crate) mod syntax;

pub use crate::backend::verify::{Verified, VerifyError, Violation};
#[cfg(feature = "embed")]
pub(crate) use interp::Instance;
pub use parse::ParseError;
pub use syntax::Module;

use crate::Op;
use crate::front::{Problem, Rejected, Source, Span};

/// A version of the text format, which a file states on its first line. Each adds to the one before,
/// and a module is written in the oldest that can hold it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Format {
    #[default]
    One = 1,
    Two = 2,
}

impl Format {
    /// The oldest that has this primitive. Each later one comes after those of the first.
    fn of(op: Op) -> Format {
        if op as usize <= Op::ComparePartial as usize { Format::One } else { Format::Two }
    }
}

impl Verified {
    /// Parses and verifies a `.tal` file. An error shows the line at fault.
    pub fn from_source(source: &Source) -> Result<Verified, Rejected> {
        let word_at = |offset: usize| {
            let word = source.text()[offset..].split(char::is_whitespace).next().unwrap_or("");
            Span::new(offset..offset + word.trim_end_matches([',', ':']).len())
        };
        let module: Module = source.text().parse().map_err(|ParseError { offset, message, .. }| {
            let cause = match &source.text()[offset..] {
                _ if message == parse::UNENDED_STRING => source.curly_end(offset),
                rest if rest.starts_with('"') => None,
                _ => source.mistyped(word_at(offset)),
            };
            source.reject([cause.unwrap_or_else(|| Problem::error(word_at(offset), message))])
        })?;
        module.verify().map_err(|error| {
            source.reject([Problem::error(word_at(error.offset.unwrap_or(0)), error.violation.to_string())])
        })
    }
}
