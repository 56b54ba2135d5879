//! Into commuting conversion normal form, after *Commuting Conversions and Join Points for
//! Call-By-Push-Value*, and on from there to continuation-passing style.

mod cps;
mod erase;
mod normalise;
mod spine;

pub use cps::cps;
pub use erase::erase_joins;
pub use normalise::normalise;
