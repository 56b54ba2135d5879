//! Block languages: a body is a run of statements on variables, and then an exit.

mod args;
mod build;
mod code;
mod control;
mod declared;
mod finish;
mod functions;
mod handles;
mod language;
mod ledger;
mod moving;
mod notes;
mod read;
mod values;
mod view;

pub use args::{Args, Params, Partial};
pub(super) use build::Workshop;
pub use build::{Block, Main, Site};
pub use code::{Outer, TopCode, TopCodes};
pub use declared::Declared;
pub use functions::Together;
pub use handles::*;
pub use language::*;
pub use ledger::Ledger;
pub use moving::{Carry, Point};
pub use notes::{Note, OtherFrame};
pub use read::{Bodies, Body, Definition, Definitions, Group, Join, Reading, Unpacked};
pub use view::{BranchView, DataView, FunView, Statement, ValView};
