//! PLACEHOLDER
pub use crate::kernel::ccbpv::{Build, Cases, Ccbpv, Expr, Rewrite};
