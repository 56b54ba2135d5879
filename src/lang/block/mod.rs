//! The languages after System F: [`Cps`], [`Closed`], [`Hoisted`] and [`Tal`].
//!
//! In each, a body is a run of statements on variables, and then an exit. A [`Block`] builds one,
//! with a method for each typing rule. A pass matches on each [`Statement`]: see
//! [`Program::convert`](crate::Program::convert), or [`Translator`] for one that has state.
//!
//! | | Functions | Labels and arms |
//! |---|---|---|
//! | [`Cps`] | [`lambda`](Site::lambda): open | open |
//! | [`Closed`] | [`closed_lambda`](Site::closed_lambda): closed over values | open |
//! | [`Hoisted`] | the same, at the top level and closed over types | open |
//! | [`Tal`] | the same, with the type [`Code`](crate::types::Code) | [`block`](Block::block): closed |

mod interp;
pub(crate) mod print;

pub use crate::derived::block::*;
pub use crate::kernel::{Signatures, block::*};
