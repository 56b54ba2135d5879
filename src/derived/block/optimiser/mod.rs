//! Facts and evidence for a pass that inlines, or changes how a function is called, as
//! [`optimise`](crate::passes::optimise) does. Building or translating a program needs none of it.

mod demand;
mod detour;
mod known;
mod outline;
mod regroup;
mod splice;

pub use crate::derived::released::capture::WithValues;
pub use crate::derived::released::optimiser::{
    RegroupCases, WithJoin, WithPattern, WithRegroup, WithSplice, WithSwitch,
};
pub use crate::storage::Append;
pub use demand::Defined;
pub use detour::{Detour, JoinPoint, Pattern};
pub use outline::{Callee, Made, Outline, Param, Target};
pub use regroup::{Regroup, RegroupUnder, RegroupView, Step};
pub use splice::Splice;

/// How a pass from [`Cps`](crate::block::Cps) to itself reads its source.
pub(crate) type Same = crate::block::Reading<crate::block::Cps, crate::types::Id>;
