//! Passes written as impls of callback traits. Each trait is a thin layer over a view or a closure.

mod callbacks;
pub(crate) mod capture;
mod cases;
pub(crate) mod cbuv;
mod hoist;
mod inspect;
pub mod keep;
pub(crate) mod optimiser;
pub(crate) mod pass;
mod rewrite;
pub(crate) mod translate;

pub use callbacks::*;
pub use cases::{Analyse, recast};
pub use inspect::{Inspector, Seen, Walk};
pub use rewrite::{Rebuild, Rewriter};
