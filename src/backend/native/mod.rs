//! Compiles verified TAL to machine code, and runs it in this process.
//!
//! ```text
//! Verified ─lower─► low language ─prune─► ─allocate─► on registers ─┬─ x64 ──────┬─► Executable
//!                                                                   └─ Cranelift ┘
//! ```
//!
//! Nothing is assumed of a module but what the verifier checks.

#![allow(unsafe_code)]

mod alloc;
mod cranelift;
mod frames;
mod ir;
mod lower;
mod prune;
mod rt;
mod statics;
mod tables;
mod word;
#[cfg(all(target_arch = "x86_64", unix))]
mod x64;

use crate::backend::verify::Verified;
use crate::runtime::{Failure, Located, Options, Outcome, Shape, Value};
use std::fmt;
use std::io::Write;

#[cfg(not(target_pointer_width = "64"))]
compile_error!("the `native` feature needs a 64-bit target");

/// What generates the machine code. The default is the fastest that this machine has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// For x86-64 with AVX and BMI2, on Unix.
    X64,
    /// For every 64-bit machine that Cranelift supports. It compiles and runs more slowly.
    Cranelift,
}

impl Backend {
    /// Every back end, whether this machine can use it or not.
    pub const ALL: &[Backend] = &[Backend::X64, Backend::Cranelift];

    /// Whether this machine can use it.
    pub fn is_available(self) -> bool {
        #[cfg(all(target_arch = "x86_64", unix))]
        if x64::is_available() {
            return true;
        }
        self == Backend::Cranelift
    }
}

impl Default for Backend {
    fn default() -> Backend {
        if Backend::X64.is_available() { Backend::X64 } else { Backend::Cranelift }
    }
}

/// Why there is no machine code: the back end does not suit this machine, or memory was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("cannot generate native code: {0}")]
pub struct CompileError(String);

impl CompileError {
    fn new(cause: impl fmt::Display) -> CompileError {
        CompileError(cause.to_string())
    }
}

/// A program as machine code. It may be run many times, and on many threads at once.
pub struct Executable {
    image: rt::Image,
    shape: Shape,
    backend: Backend,
    _statics: statics::Statics,
}

impl Executable {
    /// Compiles a module with the default back end.
    pub fn new(module: &Verified) -> Result<Executable, CompileError> {
        Executable::with_backend(module, Backend::default())
    }

    /// Compiles a module with a given back end.
    pub fn with_backend(module: &Verified, backend: Backend) -> Result<Executable, CompileError> {
        let (mut program, statics) = lower::lower(module);
        tables::make_tables(&mut program);
        prune::prune(&mut program);
        let program = alloc::allocate(program);
        let image = match backend {
            #[cfg(all(target_arch = "x86_64", unix))]
            Backend::X64 if backend.is_available() => x64::compile(program)?,
            Backend::Cranelift => cranelift::compile(program)?,
            _ => return Err(CompileError::new("the x86-64 back end needs Unix, AVX and BMI2")),
        };
        Ok(Executable { image, shape: module.shape(), backend, _statics: statics })
    }

    /// Runs the program on a fresh heap. What it prints goes to `out`, even if it then fails.
    pub fn run(&self, options: &Options, out: &mut dyn Write) -> Result<Value, Failure> {
        self.measure(options, out).map(|outcome| outcome.value)
    }

    /// As [`Executable::run`], and counts the bytes allocated. Native code counts no steps.
    pub fn measure(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Failure> {
        Ok(self.measure_located(options, out)?)
    }

    /// As [`Executable::measure`], and says where a failure happened.
    pub fn measure_located(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Located> {
        // SAFETY: the image, the shape and the static data all came from one verified module.
        let (value, allocated) = unsafe { rt::run(&self.image, &self.shape, options, out)? };
        Ok(Outcome { value, steps: 0, allocated, objects: None, stack_depth: None })
    }
}

impl fmt::Debug for Executable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Executable").field("backend", &self.backend).finish_non_exhaustive()
    }
}

static_assertions::assert_impl_all!(Executable: Send, Sync);

/// Runs the manual's listing as a test.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/native.md")]
struct Manual;
