//! The integration tests, as one binary.

mod front;
#[cfg(feature = "native")]
mod native;
mod tal;
