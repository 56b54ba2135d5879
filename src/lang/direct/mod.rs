//! Call-by-name System F in direct style. Its terms are those of [`sf`](crate::sf).

pub(super) mod interp;
mod print;
mod rules;

pub use rules::{ByName, Direct};
