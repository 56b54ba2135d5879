//! Pins the public interface: this crate uses all of it, so a breaking change stops it compiling.
//!
//! generate.py lists the interface in `pinned`, and `macros` turns each line of that into a use.
//! `by_hand` has the few items whose bounds only the crate can name.

mod by_hand;
#[macro_use]
mod macros;
#[rustfmt::skip]
#[allow(unused, clippy::all, reason = "the uses are there to be compiled, not run")]
mod pinned;

/// What every file of `pinned` imports.
mod names {
    pub use ferrotal::{cbpv, cbuv, ccnf, types::*, *};
    pub use static_assertions::assert_impl_all;
    pub use std::{error::Error, fmt::Debug, fmt::Display, hash::Hash, io::Write};
    pub use std::{str::FromStr, sync::Arc, time::Duration};
}
