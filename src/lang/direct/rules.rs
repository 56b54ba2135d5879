//! Direct style: System F's terms and typing rules, under another order of evaluation.

use crate::{sf::Sf, view::Dialect};

/// System F, evaluated by name: an argument, a `let`-bound name or a component runs each time it
/// is used, and never otherwise.
///
/// It is a language of its own so that no call-by-value pass can be given such a program by
/// mistake. Build one as System F, and call [`Program::by_name`](crate::Program::by_name).
pub type Direct = Dialect<Sf, ByName>;

/// What tells [`Direct`] from System F.
pub enum ByName {}
