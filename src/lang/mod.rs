//! A folder for each language: its public module, its printer, its interpreter and any reader.
//!
//! `print` and `interp` hold what the printers and the interpreters share, and `lint` checks a
//! program of any language. `plain` is the text of every language that a user declares. `evaluate` folds constants.

pub mod block;
pub mod cbn_cps;
pub mod cbpv;
pub mod cbuv;
pub mod ccbpv;
pub mod ccnf;
#[cfg(feature = "cube")]
pub mod cube;
pub mod direct;
pub mod sf;

mod evaluate;
pub(crate) mod interp;
mod lint;
pub(crate) mod plain;
pub(crate) mod print;
