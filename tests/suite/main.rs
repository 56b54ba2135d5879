//! The integration tests, as one binary.

#[cfg(feature = "native")]
mod native;
mod tal;
