//! The main route: System F to CPS, closures, top-level code and typed assembly.

mod closure;
mod codegen;
mod convention;
mod cps;
pub(crate) mod dest;
mod hoist;

pub use closure::{closure_convert, closure_convert_direct};
pub use codegen::codegen;
pub use cps::{cps, stack_cps};
pub use hoist::hoist;
