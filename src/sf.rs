//! System F: the source language.

pub use crate::kernel::sf::{Build, Cases, Expr, Function, FunctionCases, Rewrite, Sf};
