//! Typed assembly as plain data: what a `.tal` file holds, and what the verifier checks.

pub(crate) mod syntax;

pub use crate::verify::{Verified, VerifyError, Violation};
pub use syntax::Module;
