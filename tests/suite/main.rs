//! The integration tests, as one binary.

mod cases;
mod cbn;
mod cbpv;
mod cbuv;
mod ccnf;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cube")]
mod cube;
#[cfg(feature = "embed")]
mod embed;
mod front;
mod library;
mod ml;
#[cfg(feature = "native")]
mod native;
mod optimise;
mod tal;
mod testing;
