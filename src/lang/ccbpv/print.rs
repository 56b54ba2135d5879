//! Prints closure-converted call-by-push-value, in the notation of `.cbpv`.

use crate::kernel::program::ProgramData;
use crate::lang::print::{Listing, Notation};
use crate::lang::sf;
use crate::{AnyProgram, Program, ccbpv::Ccbpv, types::Ty};
use std::fmt;

pub(crate) fn listing(program: &ProgramData) -> Listing<'_> {
    sf::print::listing_with(program, Notation::General, &["F", "close", "open", "return"])
}

impl<T: Ty> fmt::Display for Program<Ccbpv, T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        listing(&self.data).fmt(f)
    }
}

impl fmt::Display for AnyProgram<Ccbpv> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.typed().fmt(f)
    }
}
