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
mod evaluate;
mod interp;
pub mod keep;
pub(crate) mod print;

#[doc(inline)]
pub use crate::__keep_cases as keep;
pub use crate::kernel::block::{
    Args, Arm, Block, BlockLanguage, Bodies, Body, CaseArms, Closed, CodePass, Cps, Definition, Definitions,
    Detached, Drives, End, Frame, Group, Halt, HasCode, HasOpenLabels, Heap, Hoisted, Join, Label, Labels,
    Lambda, Lambdas, Main, Next, Outer, Params, Pass, Reading, Reads, Return, Signatures, Site, Source,
    Stacked, Static, Statics, Supply, Tal, Together, Unpacked, Val, Vals, Values, WithCaptures, WithPack,
};

/// Facts and evidence for a pass that inlines, or changes how a function is called, as
/// [`optimise`](crate::passes::optimise) does. Building or translating a program needs none of it.
pub mod optimiser {
    pub use crate::kernel::block::{
        Append, Callee, Defined, Detour, Made, Outline, Param, Pattern, Regroup, RegroupCases, RegroupUnder,
        Splice, Step, Target, WithJoin, WithPattern, WithRegroup, WithSplice, WithSwitch, WithValues,
    };
}
