//! The passes. Each signature is a theorem that rustc has checked: for every program of any type
//! `T`, the output is well scoped and has the translated type.
//!
//! They use nothing that another crate could not.

mod across;
mod bundle;
pub mod cbn;
pub mod cbpv;
pub mod cbuv;
pub mod ccnf;
mod closure;
mod codegen;
mod cps;
mod dest;
mod hoist;
mod joins;
mod optimise;
mod simplify;
mod specialise;
mod stack;
mod uncurry;
mod unroll;

pub use bundle::{bundle_captures, bundle_registers};
pub use closure::{closure_convert, closure_convert_direct};
pub use codegen::codegen;
pub use cps::cps;
pub use hoist::hoist;
pub use optimise::optimise;
pub use stack::stack_cps;
