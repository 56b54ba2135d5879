//! The main route: System F to CPS, closures, top-level code and typed assembly.

mod closure;
mod codegen;
mod cps;
mod dest;
mod hoist;
mod stack;

pub use closure::{closure_convert, closure_convert_direct};
pub use codegen::codegen;
pub use cps::cps;
pub use hoist::hoist;
pub use stack::stack_cps;
