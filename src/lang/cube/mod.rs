//! The lambda cube, and its call-by-name CPS language after Staps's notes on Barthe, Hatcliff and
//! Sørensen. [`passes::cube`](crate::passes::cube) leads from one to the other and back.
//!
//! Here types mention terms, so they are not Rust types. rustc checks the *sorts* and *scopes* of what
//! a pass builds, and a checker tests the types as the pass ends. A [`Program`] is the witness: there
//! is no way to make one that is ill typed.
//!
//! ```
//! use ferrotal::cube::{Corner, Cube, Program};
//! use ferrotal::passes::cube::{cps, direct_style, reduce};
//!
//! let text = r"assume A : *; assume P : A -> *; \(x : A) -> (\(y : A) -> \(p : P y) -> p) x";
//! let program: Program<Cube> = text.parse()?;
//! assert_eq!(program.corner(), Corner::P);
//! assert_eq!(program.show_type()?, "∀(x : A) → ∀(p : P x) → P x");
//!
//! let back = direct_style(&reduce(&cps(&program)?)?)?;
//! assert_eq!(back.show_term(), "λ(x : A) → λ(p : P x) → p");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | See |
//! |---|---|
//! | Read a file, with its imports | [`parse`] |
//! | Normalise | [`Program::normalise`], [`Program::show_type`] |
//! | Build a term | [`Program::build`], [`Top`], [`Scope`] |
//! | Write a pass | [`Translate`], [`Input`] |
//! | Print or read the CPS language | [`Program::to_cube`], [`Program::from_cube`] |
//! | Compile to typed assembly | [`Program::erase`], [`Program::executable`] |

pub(crate) mod check;
mod corner;
mod env;
pub(crate) mod error;
mod machine;
mod print;
pub(crate) mod program;
mod recognise;
mod renaming;
pub(crate) mod store;
mod typed;

pub use crate::front::cube::{Options, parse};
pub use corner::Corner;
pub use error::{Error, ErrorKind};
pub use program::{Observed, Program};
pub use store::Class;
pub use typed::build::{Inner, Piece, Scope, Top};
pub use typed::sorts::{
    Abstraction, Answer, Argument, Calculus, Computation, Constructor, Continuation, Cps, Cube, Kind, Main,
    Object, Value,
};
pub use typed::translate::Translate;
pub use typed::view::{
    AbstractionView, AnswerView, ArgumentView, Body, ComputationView, ConstructorView, ContinuationView,
    Input, KindView, ObjectView,
};
