//! Pins the public interface: this crate uses all of it, so a breaking change stops it compiling.
//!
//! `pinned` lists the interface of 0.1.0, and `macros` turns each line of that into a use. `by_hand`
//! has the few items whose bounds only the crate can name, and `variance` the covariant handles.
//! `programs` runs the examples and listings in `released`.
//!
//! Nothing in `pinned` or `released` may change. generate.py puts a later release's additions in a
//! folder of their own.

mod by_hand;
#[macro_use]
mod macros;
#[rustfmt::skip]
#[allow(unused, clippy::all, reason = "the uses are there to be compiled, not run")]
mod pinned;
mod programs;
mod variance;

/// What every file of `pinned` imports.
mod names {
    pub use ferrotal::{cbpv, cbuv, ccnf, types::*, *};
    pub use static_assertions::assert_impl_all;
    pub use std::{error::Error, fmt::Debug, fmt::Display, hash::Hash, io::Write};
    pub use std::{str::FromStr, sync::Arc, time::Duration};
}
