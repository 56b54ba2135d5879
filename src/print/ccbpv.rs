//! Prints closure-converted call-by-push-value, in the notation of `.cbpv`.

use super::{Listing, sf};
use crate::kernel::program::ProgramData;
use crate::{AnyProgram, Program, ccbpv::Ccbpv, types::Ty};
use std::fmt;

pub(crate) fn listing(program: &ProgramData) -> Listing<'_> {
    sf::listing_with(program, &["F", "close", "open", "return"])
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
