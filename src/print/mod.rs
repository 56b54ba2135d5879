//! Printers for the kernel's types and programs. They read a finished program's data.

pub(crate) mod block;
pub(crate) mod cbn_cps;
pub(crate) mod cbpv;
pub(crate) mod cbuv;
pub(crate) mod ccbpv;
pub(crate) mod ccnf;
mod direct;
mod listing;
pub(crate) mod names;
pub(crate) mod sf;
mod sharing;
mod types;

pub(crate) use listing::{Listing, Note, assembly};
pub(crate) use sharing::Abbreviation;
pub(crate) use types::{BUILT_IN, TypePrinter, show_type};
