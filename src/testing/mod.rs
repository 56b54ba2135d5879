//! Tests a pass on generated programs. It needs the feature `testing`.
//!
//! rustc proves that a pass keeps types. [`check_pass`] tests that it keeps meaning: it runs each
//! program before and after the pass, compares output, result and failure, and shrinks a difference.
//!
//! ```
//! use ferrotal::{prelude::*, testing::check_pass};
//!
//! /// Turns `first; rest` into `rest`.
//! fn skip<T: Ty>(program: &Program<Sf, T>) -> Program<Sf, T> {
//!     program.bottom_up::<Expr>(|b, e| {
//!         e.matching(b, |view| match view {
//!             ExprView::Sequence(_, _, rest) => rest,
//!             _ => e,
//!         })
//!     })
//! }
//! let found = check_pass(skip).unwrap_err();
//! assert!(!found.before.output.is_empty());
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Test a pass at any stage, or from one stage to another | [`check_pass`], on any [`Subject`] and [`Runnable`] |
//! | Try more programs, or only pure ones | [`PassCheck`], [`Features`] |
//! | Test a pass on a language of your own | `check_pass` on a closure that translates into it, and then back or to a [`Behaviour`] |
//! | Test any other property of System F programs | [`for_all`] |
//! | Use [`proptest`] itself, at any stage | [`programs`] |
//!
//! # The programs
//!
//! Each is well typed and stops. Together they use every rule of System F, type operators, and the
//! primitives. They have no handlers or imports, and no `prerr_string`, `arg`, `format_float`,
//! `float_of_string` or `string_of_array`.
//!
//! A program of a later stage is one of these, compiled with or without the optimiser and by either route.
//! So a form that no built-in pass writes is never tried. Shrinking edits the System F program, and
//! compiles it again.
//!
//! [`check_pass`] and [`for_all`] try the same programs on each run, smallest first. The environment
//! variables `PROPTEST_CASES` and `PROPTEST_RNG_SEED` override how many, and which.

mod behaviour;
mod check;
mod counterexample;
mod generate;
mod guard;
mod shrink;
mod stages;
mod strategy;

pub use behaviour::Behaviour;
pub use check::{PassCheck, check_pass, for_all};
pub use counterexample::{Counterexample, Fault};
pub use generate::Features;
pub use proptest;
pub use stages::{Runnable, Subject};
pub use strategy::{Sample, programs};
