//! Calls from Rust into a program, and from the program back into Rust.
//!
//! ```
//! use ferrotal::embed::{Imports, Instance};
//! use ferrotal::prelude::*;
//!
//! let program: Program<Sf, Fun<Int, Int>> = "
//!     import weigh : int -> int in
//!     let total = ref_new [int] 0 in
//!     fun (n : int) -> ref_set [int] total (ref_get [int] total + weigh n); ref_get [int] total"
//!     .parse()?;
//! let instance = Instance::new(&program, Imports::new().define("weigh", |n: i64| 10 * n))?;
//! let add = instance.functions();
//! assert_eq!((add.call(1)?, add.call(2)?), (10, 30));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Call a program's functions | [`Instance`], [`Function`] |
//! | Give it Rust functions | [`Imports`], and `import` in `.sf` or [`Scope::import`](crate::Scope::import) |
//! | Compile once for many instances, or choose how | [`Library`], [`Engine`] |
//! | See which types cross | [`Data`], [`DataTy`] |
//! | Stop a call | [`Interrupt`](crate::Interrupt) |
//!
//! `docs/embedding.md` has the details.

mod data;
mod function;
mod imports;
mod library;
mod link;
mod tuples;

pub use data::{Data, DataTy};
pub use function::{Exports, FunTy, Function, Signature};
pub use imports::{Callback, Imports};
pub use library::{Engine, Instance, Library};
pub use tuples::{Sum1, Sum3, Sum4, Sum5, Sum6, Sum7, Sum8, Sum9, Sum10, Sum11, Sum12};

use crate::{Failure, PipelineError};

/// Why there is no [`Library`] or no [`Instance`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The program did not compile to typed assembly.
    #[error(transparent)]
    Pipeline(#[from] PipelineError),
    /// That did not compile to machine code.
    #[cfg(feature = "native")]
    #[error(transparent)]
    Native(#[from] crate::native::CompileError),
    /// The program has an import that the [`Imports`] lack.
    #[error("the program imports `{name} : {declared}`, which is not defined")]
    MissingImport {
        /// Its name.
        name: String,
        /// Its type in the program.
        declared: String,
    },
    /// They have it at another type.
    #[error("the program imports `{name} : {declared}`, but the Rust function has type `{defined}`")]
    MistypedImport {
        /// Its name.
        name: String,
        /// Its type in the program.
        declared: String,
        /// The type that the Rust function has there.
        defined: String,
    },
    /// The result of some typed assembly is not what the [`Library`]'s type says.
    #[error("the program does not give {expected}")]
    MistypedResult {
        /// The part of the result that is missing.
        expected: String,
    },
    /// The program failed before it gave its result.
    #[error(transparent)]
    Failed(#[from] Failure),
}

/// Runs the manual's listings as tests.
#[cfg(doctest)]
#[doc = include_str!("../../docs/embedding.md")]
struct Manual;
