//! Block languages: a body is a run of statements on variables, and then an exit.

mod build;
mod capture;
mod control;
mod data;
mod demand;
mod detour;
mod facts;
mod finish;
mod functions;
mod generalise;
mod handles;
mod known;
mod language;
mod lint;
mod pass;
mod read;
mod regroup;
mod splice;
mod values;

pub(crate) use build::Workshop;
pub use build::{Block, Main, Site};
pub(crate) use capture::Summaries;
pub use capture::{Detached, Supply, WithCaptures};
pub(crate) use data::{Arg, Def, Facts, Stmt};
pub use demand::Defined;
pub use detour::{Detour, Pattern, WithJoin, WithPattern};
pub use facts::{Callee, Made, Outline, Param, Target};
pub use functions::{Outer, Params, Together};
pub use handles::*;
pub use known::{WithPack, WithSwitch};
pub use language::*;
pub(super) use lint::lint;
pub use pass::{CodePass, Drives, Next, Pass, Reads, Source};
pub use read::{Bodies, Body, Definition, Definitions, Group, Join, Reading, Unpacked};
pub use regroup::{Append, Regroup, RegroupCases, RegroupUnder, Step, WithRegroup};
pub use splice::{Splice, WithSplice};
