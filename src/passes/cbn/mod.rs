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

use crate::{Is, types::*};

/// Continuations that take equal types, and whose `k` does, have equal types.
fn arrow<A: Ty, B: Ty, C: Ty, D: Ty>(takes: Is<A, B>, k: Is<C, D>) -> Is<Fun<A, C>, Fun<B, D>> {
    takes.both::<Fun<Hole, Hole<1>>, C, D>(k)
}
