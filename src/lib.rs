//! Compiles System F to typed assembly and native code, with every pass checked by rustc.

pub mod asm;

mod front;

mod interp;

mod kernel;

#[cfg(feature = "native")]
pub mod native;

mod op;

mod pipeline;

mod print;

pub mod prelude;

pub mod sf;

pub mod block;
pub mod cbn_cps;
pub mod cbpv;
pub mod cbuv;
pub mod ccbpv;
pub mod ccnf;
pub mod direct;

pub mod passes;

mod results;

mod runtime;

mod stack;

mod verify;

pub use front::{Diagnostic, Parsed, Rejected, Severity, Source, Syntax};
pub use frunk::hlist;
pub use kernel::{
    Analyse, AnyProgram, Arms, Bind, Binds, Branches, Each, EachItem, Environment, Exp, Exps, Grammar,
    Grouped, Handle, Index, Inner, Input, IntoMany, Is, Language, LintError, Literal, Many, Marks, Member,
    Nest, Program, Rebuild, Rec, Rep, Reps, Rewriter, Scope, Seen, Shared, Sort, Substitute, Substitutes,
    Term, Terms, TopLevel, TyBind, TypeCases, Unequal, Unpack, Uses, Via, WithAbbreviation, WithProgram,
    prim,
};
pub use op::Op;
pub use pipeline::{Pipeline, PipelineError, Route, Stage, Staged};

pub use results::{FromValue, WrongType};
pub use runtime::{Failure, Options, Outcome, Value, ValueKind};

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
    pub use crate::types::shape::Instance;
}

/// Runs the tutorial's listings as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/tutorial.md")]
struct Tutorial;
