//! PLACEHOLDER
pub use crate::kernel::ccnf::{Build, Cases, Ccnf, Expr, Rewrite};
