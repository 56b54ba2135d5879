//! The passes. Each signature is a theorem that rustc has checked: for every program of any type
//! `T`, the output is well scoped and has the translated type.
//!
//! They use nothing that another crate could not.

pub mod cbn;
pub mod cbpv;
pub mod cbuv;
pub mod ccnf;
#[cfg(feature = "cube")]
pub mod cube;
pub(crate) mod main;
mod optimise;

pub use main::{closure_convert, closure_convert_direct, codegen, cps, hoist, stack_cps};
pub use optimise::{bundle_captures, bundle_registers, optimise};
