//! PLACEHOLDER
pub use crate::kernel::direct::{Build, Cases, Direct, Expr, Rewrite};
