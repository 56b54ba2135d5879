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

mod derived;
pub mod keep;

#[doc(inline)]
pub use crate::__keep_cases as keep;
pub use crate::kernel::block::{
    Append, Args, Arm, Block, BlockLanguage, Bodies, Body, Callee, CaseArms, Closed, CodePass, Cps, Defined,
    Definition, Definitions, Detached, Detour, Drives, End, Frame, Group, Halt, HasCode, HasOpenLabels, Heap,
    Hoisted, Join, Label, Labels, Lambda, Lambdas, Made, Main, Next, Outer, Outline, Param, Params, Pass,
    Pattern, Reading, Reads, Regroup, RegroupCases, RegroupUnder, Return, Signatures, Site, Source, Splice,
    Stacked, Static, Statics, Step, Supply, Tal, Target, Together, Unpacked, Val, Vals, Values, WithCaptures,
    WithJoin, WithPack, WithPattern, WithRegroup, WithSplice, WithSwitch,
};
