//! System F: the source language.
//!
//! | To | Use |
//! |---|---|
//! | Build a term | [`Build`], which has a method for each rule, and shorthands such as [`Scope::fun`](crate::Scope::fun) |
//! | Read one from text | [`str::parse`], at a named type or as an [`AnyProgram`](crate::AnyProgram) |
//! | Take one apart | `match` on an [`ExprView`] or a [`FunctionView`], from [`Exp::matching`](crate::Exp::matching) or [`fresh`](crate::fresh) |
//! | Change some cases, and no type | [`Program::bottom_up`](crate::Program::bottom_up), or [`Exp::descend`](crate::Exp::descend) in the `_` arm |
//! | Change types by a family | [`Exp::descend_data`](crate::Exp::descend_data), which gives a [`Step`] |
//! | Look at some cases | [`Program::for_each`](crate::Program::for_each) |
//!
//! [`Rewrite`], [`Translate`], [`Inspect`], [`Cases`] and [`FunctionCases`] do the same as traits, with a
//! method for each rule.

pub(super) mod interp;
pub(crate) mod print;
mod read;
pub(crate) mod rules;

#[doc(inline)]
pub use crate::__keep_sf_cases as keep;
pub use crate::derived::released::translate::{After, Before, Carried, Translate};
pub use crate::derived::translate::{Image, Original, Step};
pub use rules::{Build, Cases, Expr, ExprView, Function, FunctionCases, FunctionView, Inspect, Rewrite, Sf};
