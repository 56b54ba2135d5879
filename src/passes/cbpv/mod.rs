//! Into call-by-push-value, by value or by name, and on through its closure conversion.

mod closure;
mod force;
pub(crate) mod hoist;
mod inline;
mod sequence;
mod strategy;
mod translate;

pub use closure::closure_convert;
pub use force::by_name_forced;
pub use hoist::hoist;
pub use inline::inline_values;
pub use strategy::{by_name, by_value};
