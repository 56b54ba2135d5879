//! Call-by-name CPS for the lambda cube and its inverse, after Staps's notes on Barthe, Hatcliff and
//! Sørensen.
//!
//! rustc checks the sorts and scopes of these passes. Their types are checked as each one ends, so an
//! error is a [limit](crate::cube::ErrorKind::Limit) or else a fault in the pass.
//!
//! [`direct_style`] after [`cps`] gives back the original program.

mod cps;
mod direct;
mod reduce;
mod step;

pub use cps::cps;
pub use direct::direct_style;
pub use reduce::reduce;
pub use step::reducts;
