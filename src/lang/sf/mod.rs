//! System F: the source language.
//!
//! | To | Use |
//! |---|---|
//! | Build a term | [`Build`], which has a method for each rule, and shorthands such as [`Scope::fun`](crate::Scope::fun) |
//! | Read one from text | [`str::parse`], at a named type or as an [`AnyProgram`](crate::AnyProgram) |
//! | Change some cases, and no type | [`Rewrite`] |
//! | Change some cases, and types by a family | [`Translate`] |
//! | Look at some cases | [`Inspect`] |
//! | Go to another language | [`Cases`] and [`FunctionCases`] |

pub(crate) mod rules;
pub(super) mod interp;
pub(crate) mod print;
mod read;

#[doc(inline)]
pub use crate::__keep_sf_cases as keep;
pub use rules::{ExprView, FunctionView, Build, Cases, Expr, Function, FunctionCases, Inspect, Rewrite, Sf};
pub use crate::derived::released::translate::{After, Before, Carried, Translate};
