//! Prints call-by-push-value as a `.cbpv` file that reads back to the same program.

use crate::front::sf::cbpv::KEYWORDS;
use crate::kernel::program::ProgramData;
use crate::lang::print::{Listing, Notation};
use crate::lang::sf;
use crate::types::shape::Tag;
use crate::{AnyProgram, Program, cbpv::Cbpv, types::Ty};
use std::fmt;

pub(crate) fn listing(program: &ProgramData) -> Listing<'_> {
    sf::print::readable(program, Notation::Cbpv, KEYWORDS, |source| super::parse(source).is_ok())
}

impl<T: Ty> fmt::Display for Program<Cbpv, T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        listing(&self.data).fmt(f)
    }
}

impl fmt::Display for AnyProgram<Cbpv> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.typed().fmt(f)
    }
}

/// Whether the text form takes this former to make the type of a computation, and not of a value.
pub(crate) fn is_computation(tag: Tag) -> bool {
    matches!(tag, Tag::Returner | Tag::Fun | Tag::With | Tag::All)
}
