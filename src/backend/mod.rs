//! What follows the checked passes: typed assembly as data, its verifier, and machine code.

pub mod asm;
#[cfg(feature = "native")]
pub mod native;
pub(crate) mod verify;
