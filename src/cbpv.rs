//! PLACEHOLDER
pub use crate::front::cbpv::parse;
pub use crate::kernel::cbpv::{Build, Cases, Cbpv, Expr, Rewrite};
