//! Call-by-name CPS and its inverse, after Staps's notes on Barthe, Hatcliff and Sørensen.
//!
//! [`direct_style`] after [`cps`] gives back the original term, and [`reduce`] in between gives
//! one that behaves the same.

mod cps;
mod direct;
mod reduce;

pub use cps::cps;
pub use direct::direct_style;
pub use reduce::reduce;
