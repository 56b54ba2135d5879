//! The languages after System F: [`Cps`], [`Closed`], [`Hoisted`] and [`Tal`].
//!
//! In each, a body is a run of statements on variables, and then an exit. A [`Block`] builds one,
//! with a method for each typing rule; a [`Pass`] reads one, with a method for each construct.
//!
//! | | Functions | Labels and arms |
//! |---|---|---|
//! | [`Cps`] | [`lambda`](Site::lambda): open | open |
//! | [`Closed`] | [`closed_lambda`](Site::closed_lambda): closed over values | open |
//! | [`Hoisted`] | the same, at the top level and closed over types | open |
//! | [`Tal`] | the same, with the type [`Code`](crate::types::Code) | [`block`](Block::block): closed |

pub mod keep;

#[doc(inline)]
pub use crate::__keep_cases as keep;
pub use crate::kernel::block::{
    Append, Args, Arm, Block, BlockLanguage, Bodies, Body, Callee, CaseArms, Closed, CodePass, Cps,
    Definition, Definitions, Detached, Drives, End, Frame, Group, Halt, HasCode, HasOpenLabels, Heap,
    Hoisted, Join, KnownLabel, Label, Labels, Lambda, Lambdas, Layer, Main, Next, Outer, Params, Pass,
    Reading, Reads, Regroup, RegroupCases, RegroupUnder, Return, Signatures, Site, Source, Stacked, Static,
    Statics, Step, Supply, Tal, Together, Unpacked, Val, Vals, Values, WithCaptures, WithPack, WithRegroup,
    WithSwitch,
};
