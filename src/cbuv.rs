//! PLACEHOLDER
pub use crate::front::cbuv::parse;
pub use crate::kernel::cbuv::{Build, Cases, Cbuv, Expr, Rewrite};
