//! Written by generate.py.

use crate::names::*;
use ferrotal::native::{self as this, Backend, CompileError, Executable};

assert_impl_all!(Backend: Clone, Copy, Debug, Default, Eq, Hash, Send, Sync);

const _: () = { use Backend::{X64, Cranelift}; };

reads!(const [] Backend {
    ALL: &'static [Backend],
});

calls!(impl [] Backend {
    fn is_available(self) -> bool;
});

assert_impl_all!(CompileError: Clone, Debug, Display, Eq, Error, Send, Sync);

assert_impl_all!(Executable: Debug, Send, Sync);

calls!(impl [] Executable {
    fn new(module: &asm::Verified) -> Result<Executable, CompileError>;
    fn with_backend(module: &asm::Verified, backend: Backend) -> Result<Executable, CompileError>;
    fn run(&self, options: &Options, out: &mut dyn Write) -> Result<Value, Failure>;
    fn measure(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Failure>;
});
