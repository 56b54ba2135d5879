//! What the printers share: listings, names and types. They read a finished program's data.

mod listing;
pub(crate) mod names;
mod sharing;
mod show;
mod types;

pub(crate) use listing::{Listing, Note, assembly};
pub(crate) use show::Prints;
pub use show::Unequal;
pub(crate) use types::{BUILT_IN, Notation, Place, TypePrinter, kind_text};
