//! Compiles System F to typed assembly and native code, with every pass checked by rustc.

pub mod asm;

mod front;

mod interp;

mod op;

mod runtime;

mod stack;

mod verify;

pub use front::{Diagnostic, Rejected, Severity, Source};
pub use op::Op;

pub use runtime::{Failure, Options, Outcome, Value, ValueKind};
