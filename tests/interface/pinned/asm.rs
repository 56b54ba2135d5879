//! Written by generate.py.

use crate::names::*;
use ferrotal::asm::{self as this, Module, ParseError, Verified, VerifyError, Violation};

assert_impl_all!(Module: Clone, Debug, Default, Display, FromStr, Send, Sync);

calls!(impl [] Module {
    fn verify(self) -> Result<Verified, VerifyError>;
});

assert_impl_all!(ParseError: Clone, Debug, Display, Eq, Error, Send, Sync);

reads!(struct [] ParseError {
    offset: usize,
    message: String,
});

assert_impl_all!(Verified: Clone, Debug, Display, Send, Sync);

calls!(impl [] Verified {
    fn from_source(source: &Source) -> Result<Verified, Rejected>;
    fn interpret(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Failure>;
    fn module(&self) -> &Module;
});

assert_impl_all!(VerifyError: Clone, Debug, Display, Eq, Error, Send, Sync);

reads!(struct [] VerifyError {
    violation: Violation,
    block: Option<Arc<str>>,
    line: usize,
    offset: Option<usize>,
});

assert_impl_all!(Violation: Clone, Debug, Display, Eq, Error, Send, Sync);

const _: () = { use Violation::{Malformed, NoEntry, Entry, RegisterOrder, OutOfScope, Rebound, Unset,
    IntegerRange, Mismatch, Kind, Count, Index, Uninstantiated, TargetUnset, TargetMismatch, ReturnMismatch,
    NoReturn, CallNoReturn, CaseOverwritesTarget, TooLarge}; };
