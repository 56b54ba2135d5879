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
use crate::runtime::{Failure, Host, Located, Options, Outcome, Shape, Value};
use std::fmt;
use std::io::Write;
use std::sync::{Arc, OnceLock};

#[cfg(feature = "embed")]
pub(crate) use rt::Instance;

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
        match self {
            #[cfg(all(target_arch = "x86_64", unix))]
            Backend::X64 => x64::is_available(),
            _ => self == Backend::Cranelift && cranelift::is_available(),
        }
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
///
/// The first run that has an [`Options::interrupt`] compiles a second copy, which polls it. Other runs
/// pay nothing for that.
pub struct Executable {
    module: Verified,
    image: Arc<rt::Image>,
    polling: OnceLock<Arc<rt::Image>>,
    shape: Shape,
    backend: Backend,
}

fn compile(module: &Verified, backend: Backend, polls: bool) -> Result<Arc<rt::Image>, CompileError> {
    let (mut program, data) = lower::lower(module);
    tables::make_tables(&mut program);
    prune::prune(&mut program);
    let mut program = alloc::allocate(program);
    if polls {
        program.add_polls();
    }
    Ok(Arc::new(match backend {
        #[cfg(all(target_arch = "x86_64", unix))]
        Backend::X64 if backend.is_available() => x64::compile(program, data)?,
        Backend::Cranelift => cranelift::compile(program, data)?,
        _ => return Err(CompileError::new("the x86-64 back end needs Unix, AVX and BMI2")),
    }))
}

impl Executable {
    /// Compiles a module with the default back end.
    pub fn new(module: &Verified) -> Result<Executable, CompileError> {
        Executable::with_backend(module, Backend::default())
    }

    /// Compiles a module with a given back end.
    pub fn with_backend(module: &Verified, backend: Backend) -> Result<Executable, CompileError> {
        let (image, shape) = (compile(module, backend, false)?, module.shape());
        Ok(Executable { module: module.clone(), image, polling: OnceLock::new(), shape, backend })
    }

    fn image(&self, options: &Options) -> Result<&Arc<rt::Image>, Failure> {
        Ok(match (&options.interrupt, self.polling.get()) {
            (None, _) => &self.image,
            (_, Some(image)) => image,
            (_, None) => {
                // The same module has compiled once, so only a lack of memory can stop it now.
                let image = compile(&self.module, self.backend, true);
                let image = image.map_err(|error| Failure::Fail(error.to_string()))?;
                self.polling.get_or_init(|| image)
            }
        })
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
        self.run_on(Host::new(options, out))
    }

    pub(crate) fn run_on(&self, host: Host) -> Result<Outcome, Located> {
        // SAFETY: the image and the shape came from one verified module.
        let (value, allocated) = unsafe { rt::run(self.image(&host.options)?, &self.shape, host)? };
        Ok(Outcome { value, steps: 0, allocated, objects: None, stack_depth: None })
    }

    #[cfg(feature = "embed")]
    pub(crate) fn instance<'h>(&self, host: Host<'h>) -> Result<Instance<'h>, Failure> {
        Instance::new(self.image(&host.options)?, host)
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
