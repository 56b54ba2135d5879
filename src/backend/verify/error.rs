//! Why a module was refused.

use std::fmt;
use std::sync::Arc;

/// A broken rule, and where it was broken.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct VerifyError {
    /// The rule.
    pub violation: Violation,
    /// The name of the block, unless the fault is the whole module's.
    pub block: Option<Arc<str>>,
    /// The line within the block, whose header is line 0.
    pub line: usize,
    /// The byte offset of that line, if the module was parsed from text.
    pub offset: Option<usize>,
}

impl fmt::Display for VerifyError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (&self.block, self.line) {
            (None, _) => {}
            (Some(block), 0) => write!(f, "in the header of `{block}`: ")?,
            (Some(block), line) => write!(f, "in `{block}`, instruction {line}: ")?,
        }
        self.violation.fmt(f)
    }
}

impl std::error::Error for VerifyError {}

/// A rule of typed assembly that a module breaks. Types are given as text, cut short if long.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its variant and fields are")]
pub enum Violation {
    #[error("the module is malformed: {0}")]
    Malformed(&'static str),
    #[error("the module has no block to start at")]
    NoEntry,
    #[error("the first block must be `code()`, with no type variables, registers or return type")]
    Entry,
    #[error("the registers of a code type must be in rising order, each once")]
    RegisterOrder,
    #[error("the type variable `{name}` is not in scope")]
    OutOfScope { name: String },
    #[error("the type variable `{name}` is already in scope")]
    Rebound { name: String },
    #[error("r{register} has no value here")]
    Unset { register: u32 },
    #[error("{value} does not fit in 63 bits")]
    IntegerRange { value: i64 },
    #[error("expected `{expected}`, found `{found}`")]
    Mismatch { expected: String, found: String },
    #[error("expected {expected} type, found `{found}`")]
    Kind { expected: &'static str, found: String },
    #[error("wrong number of {what}: expected {expected}, found {found}")]
    Count { what: &'static str, expected: usize, found: usize },
    #[error("`{ty}` has no part {index}")]
    Index { index: u32, ty: String },
    #[error("the target `{ty}` still needs type arguments")]
    Uninstantiated { ty: String },
    #[error("the target needs r{register}: `{expected}`, which has no value here")]
    TargetUnset { register: u32, expected: String },
    #[error("the target needs r{register}: `{expected}`, but it holds `{found}`")]
    TargetMismatch { register: u32, expected: String, found: String },
    #[error("the target returns `{target}`, but this block returns `{block}`")]
    ReturnMismatch { target: String, block: String },
    #[error("this block has no return type, so it cannot return or jump to code that does")]
    NoReturn,
    #[error("`call` needs code that returns, found `{ty}`")]
    CallNoReturn { ty: String },
    #[error("r{register} cannot be both a target of `case` and the register for its payload")]
    CaseOverwritesTarget { register: u32 },
    #[error("the import `{name}` takes or gives `{ty}`, which cannot be passed to or from Rust")]
    ImportType { name: String, ty: String },
    #[error("the import `{name}` is declared twice")]
    ImportedTwice { name: String },
    #[error("the import `{name}` is not declared")]
    NotImported { name: String },
    #[error("the first operand of `call_import` must be a constant string, which names the import")]
    ImportName,
    #[error("the types grow too large: substitution passed its limit of {limit} steps")]
    TooLarge { limit: u64 },
    #[error("a type does not reach its normal form within the limit of {limit} levels of reduction")]
    NoNormalForm { limit: u32 },
    #[error("control leaves this call with a handler still installed: `uncatch` must come first")]
    HandlerLeft,
    #[error("this call has no handler for `uncatch` to remove")]
    NoHandler,
    #[error("the target is entered with {expected} of its call's handlers elsewhere, and with {found} here")]
    HandlerCount { expected: usize, found: usize },
    #[error(
        "another `catch` follows this one in its block, so the next branch must be a `bnz` on its result"
    )]
    UntestedCatch,
}
