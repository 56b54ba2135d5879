//! Direct style: System F's terms and typing rules, under another order of evaluation.

use super::{lint::Linter, sf::Sf, *};
use crate::types::Ty;

/// System F, evaluated by name: an argument, a `let`-bound name or a component runs each time it
/// is used, and never otherwise.
///
/// It is a language of its own so that no call-by-value pass can be given such a program by
/// mistake. Build one as System F, and call [`Program::by_name`].
pub enum Direct {}

impl Language for Direct {
    const LINTER: Linter = Sf::LINTER;
}

impl<T: Ty> Program<Sf, T> {
    /// The same term, to be evaluated by name.
    pub fn by_name(&self) -> Program<Direct, T> {
        Program::assume(self.data.clone())
    }
}

impl<T: Ty> Program<Direct, T> {
    /// The same term, as System F. Run as that, it may loop, fail or print where this does not.
    pub fn by_value(&self) -> Program<Sf, T> {
        Program::assume(self.data.clone())
    }
}
