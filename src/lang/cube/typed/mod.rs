//! Handles on terms, by which rustc checks sorts and scopes.
//!
//! A handle's sort is a type and its scope is a lifetime, as in the kernel. The fields are private,
//! and each method here is a production of the grammar.

pub(super) mod build;
pub(super) mod sorts;
pub(super) mod translate;
pub(super) mod view;
