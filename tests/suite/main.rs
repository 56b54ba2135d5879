//! The integration tests, as one binary.

mod cases;
mod cbn;
mod cbpv;
mod cbuv;
mod ccnf;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "embed")]
mod embed;
#[cfg(feature = "cube")]
mod cube;
mod front;
mod library;
mod ml;
#[cfg(feature = "native")]
mod native;
mod optimise;
mod tal;
mod testing;
