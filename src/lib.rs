//! Compiles System F to typed assembly and native code, with every pass checked by rustc.
//!
//! A pass is an ordinary generic function on a [`Program`]. If rustc accepts it, its output is well
//! scoped and has the type in its signature, for every input.
//!
//! ```
//! use ferrotal::prelude::*;
//!
//! /// Turns `let x = value in body` into `(fun x -> body) value`, and keeps everything else.
//! struct LetToCall;
//!
//! impl Rewrite for LetToCall {
//!     fn define<'s, A: Ty, B: Ty>(
//!         &mut self,
//!         b: &Scope<'s, Sf>,
//!         value: Input<'s, Expr, A>,
//!         body: Input<'s, Expr, Bind<A, B>>,
//!     ) -> Term<'s, Expr, B> {
//!         b.app(b.lambda(b.abs(body.rewrite(b, self))), value.rewrite(b, self))
//!     }
//! }
//!
//! let program: Program<Sf, Int> = "let x = 6 in x * 7".parse()?;
//! let assembly = Pipeline::default().compile(program.rewrite(&mut LetToCall))?;
//! let outcome = assembly.interpret(&Options::default(), &mut std::io::stdout())?;
//! assert_eq!(outcome.value.to::<i64>()?, 42);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! `docs/tutorial.md` goes on from there, and `docs/guarantee.md` says why it is sound.
//!
//! # Where things are
//!
//! | To | See |
//! |---|---|
//! | Read a program | [`str::parse`], or [`Source`] for any [`Syntax`] |
//! | Build, rewrite or analyse System F | [`sf`], and [`Scope`], [`Term`] and [`Exp`], which every tree language shares |
//! | Name types, translate them and prove them equal | [`types`], [`family!`], [`Rep`], [`Is`] |
//! | Handle tuples and sums of any width | [`Many`], [`Index`], [`EachItem`] |
//! | Write a pass after CPS conversion | [`block`] |
//! | Declare a language | [`language!`] |
//! | Compile | [`Pipeline`], or one at a time the [`passes`] |
//! | Run | [`Staged::interpret`], [`asm::Verified`], `native::Executable` |
//!
//! # Features
//!
//! `native` adds machine code, and `cli` the `ferrotal` command. Both are on by default.

pub mod passes;
pub mod prelude;

mod agenda;
mod backend;
mod front;
mod kernel;
mod lang;
mod op;
mod pipeline;
mod runtime;
mod stack;

pub use backend::asm;
#[cfg(feature = "native")]
pub use backend::native;
pub use lang::{block, cbn_cps, cbpv, cbuv, ccbpv, ccnf, direct, sf};

pub use front::{Diagnostic, Parsed, Rejected, Severity, Source, Syntax};
pub use frunk::hlist;
pub use kernel::{
    Analyse, AnyProgram, Arms, Bind, Binds, Branches, Each, EachItem, Environment, Exp, Exps, Grammar,
    Grouped, Handle, Index, Inner, Input, IntoMany, Is, Isolated, Language, LintError, Literal, Many, Marks,
    Member, Needs, Nest, Program, Rebuild, Rec, Rep, Reps, Rewriter, Scope, Seen, Shared, Sort, Substitute,
    Substitutes, Term, Terms, TopLevel, TyBind, TypeCases, Unequal, Unpack, Uses, Via, WithAbbreviation,
    WithDetached, WithProgram, prim,
};
pub use op::Op;
pub use pipeline::{Pipeline, PipelineError, Route, Stage, Staged};
pub use runtime::{Failure, FromValue, Options, Outcome, Value, ValueKind, WrongType};

#[path = "../proofs/mod.rs"]
pub mod types;

#[doc(hidden)]
pub mod __private {
    pub use crate::kernel::lint::Linter;
    pub use crate::kernel::tree::inspect::Inspector;
    pub use crate::kernel::tree::rule::{
        Builder, Concludes, DataOf, IndexOf, PrimOf, Read, RepOf, Rule, RuleInfo, Sub, Visit, case,
        case_of_rule, index, info, is_applicable, make,
    };
    pub use crate::types::family::{Kept, Rewrites};
    pub use crate::types::shape::{Instance, Shifted};
}

/// Runs the manual's listings as tests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/tutorial.md")]
    struct Tutorial;
}
