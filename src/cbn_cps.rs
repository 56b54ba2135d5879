//! PLACEHOLDER
pub use crate::kernel::cbn_cps::{Build, Cases, CbnCps, Expr, Rewrite};
