//! The first pipeline from end to end: on the programs in tests/cases, and on generated ones.

#[cfg(feature = "native")]
mod agreement;
#[cfg(feature = "cli")]
mod files;
#[cfg(feature = "cli")]
mod handlers;
mod listings;
