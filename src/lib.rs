//! Compiles System F to typed assembly and native code, with every pass checked by rustc.
//!
//! A pass is an ordinary generic function on a [`Program`]. If rustc accepts it, its output is well
//! scoped and has the type in its signature, for every input.
//!
//! ```
//! use ferrotal::prelude::*;
//!
//! /// Turns `let x = value in body` into `(fun x -> body) value`, and keeps everything else.
//! fn let_to_call<T: Ty>(program: &Program<Sf, T>) -> Program<Sf, T> {
//!     program.bottom_up::<Expr>(|b, e| {
//!         e.matching(b, |view| match view {
//!             ExprView::Define(_, value, body) => b.app(b.lambda(b.abs(body)), value),
//!             _ => e,
//!         })
//!     })
//! }
//!
//! let program: Program<Sf, Int> = "let x = 6 in x * 7".parse()?;
//! let assembly = Pipeline::default().compile(let_to_call(&program))?;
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
//! | Visit every term, repeat a pass, or ask about uses, effects and equality | [`rewrite`] |
//! | Name types, translate them and prove them equal | [`types`], [`family!`], [`Rep`], [`Is`] |
//! | Take a term or a type apart | [`Exp::matching`], [`fresh`], [`TypeView`] |
//! | Handle tuples and sums of any width | [`Many`], [`Index`] |
//! | Keep terms for later, or at a type that is not known | [`Table`], [`AnyTerm`], [`storage`] |
//! | Write a pass after CPS conversion | [`block`] |
//! | Declare or extend a language, read and print it, interpret it | [`language!`], [`PlainText`], [`interpret`] |
//! | Test that a pass keeps meaning | `testing::check_pass` |
//! | Check and translate dependent types | `cube` |
//! | Compile | [`Pipeline`], or one at a time the [`passes`] |
//! | Run | [`Staged::interpret`], [`asm::Verified`], `native::Executable` |
//! | Call a program's functions, and let it call Rust | `embed` |
//!
//! # Features
//!
//! `native` adds machine code, `embed` calls to and from Rust, `cube` the lambda cube, and `cli` the
//! `ferrotal` command. They are on by default.
//! `testing` adds the module `testing`, and with it proptest.

#[cfg(feature = "embed")]
pub mod embed;
pub mod passes;
pub mod prelude;
#[cfg(feature = "testing")]
pub mod testing;

mod backend;
mod derived;
mod front;
mod kernel;
mod lang;
mod pipeline;
mod runtime;

pub use backend::asm;
#[cfg(feature = "native")]
pub use backend::native;
#[cfg(feature = "cube")]
pub use lang::cube;
pub use lang::{block, cbn_cps, cbpv, cbuv, ccbpv, ccnf, direct, sf};

pub use derived::{
    __private, Analyse, AnyExp, AnyRep, AnyTerm, EachItem, Input, Lemmas, Marks, Nest, PlainText, Rebuild,
    Rewriter, Seen, Substitute, Substitutes, TopLevel, TypeCases, Uses, WithAbbreviation, WithDetached,
    WithProgram, interpret, rewrite, storage, view,
};
pub use front::{Diagnostic, Parsed, Rejected, Severity, Source, Syntax};
pub use frunk_core::hlist;
pub use kernel::{
    AnyProgram, Arms, Bind, Binds, Branches, Each, Environment, Exp, Exps, Grammar, Grouped, Handle, Index,
    Inner, IntoMany, Is, Isolated, Language, LintError, Literal, Many, Member, Needs, Op, Program, Rec, Rep,
    Reps, Scope, Shared, Sort, Table, Term, Terms, TyBind, TypeLimit, TypeView, Unpack, Via, data, deep,
    fresh,
};
pub use lang::print::Unequal;
pub use pipeline::{Pipeline, PipelineError, Route, Stage, Staged};
pub use runtime::{
    Failure, FileAccess, FromValue, Grants, Interrupt, Located, Options, Outcome, StandardInput, Value,
    ValueKind, WrongType,
};

#[path = "../proofs/mod.rs"]
pub mod types;

/// The primitive operations, as typed data: one function here for each [`Op`].
///
/// A pass handles them all in one case, so adding one changes no pass.
pub mod prim {
    pub use crate::derived::released::PrimCases;
    pub use crate::kernel::prim::*;
}

/// Runs the manual's listings as tests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/tutorial.md")]
    struct Tutorial;
    #[doc = include_str!("../docs/rewriting.md")]
    struct Rewriting;
    #[doc = include_str!("../docs/own-language.md")]
    struct OwnLanguage;
    #[doc = include_str!("../docs/ocaml-library.md")]
    struct OcamlLibrary;
}
