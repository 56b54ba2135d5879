//! What a caller lets a program see of the world.

use std::fmt;
use std::io::{self, Read};
use std::sync::{Arc, Mutex, PoisonError};

/// What a program may use beside its arguments and its output. By default, nothing.
///
/// ```
/// use ferrotal::{StandardInput, Options, Source, Syntax};
///
/// let source = Source::new("double.ml", "let () = print_int (2 * read_int ())");
/// let program = ferrotal::Pipeline::default().compile(source.parse(Syntax::Ml)?.program)?;
/// let (mut options, mut out) = (Options::default(), Vec::new());
/// options.grants.input = StandardInput::bytes("21\n");
/// program.interpret(&options, &mut out)?;
/// assert_eq!(out, b"42");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Grants {
    /// Its standard input.
    pub input: StandardInput,
    /// What it may do with the files that this process can reach.
    pub files: FileAccess,
    /// Whether it may read the time since it started, and seeds that differ from run to run.
    pub clock: bool,
    /// Whether it sees this process's environment variables. Otherwise it sees none.
    pub environment: bool,
}

impl Grants {
    /// All that this process has, its standard input included.
    pub fn all() -> Grants {
        let input = StandardInput::reader(io::stdin());
        Grants { input, files: FileAccess::ReadWrite, clock: true, environment: true }
    }
}

/// What a program may do with files. An OCaml program that tries more gets `Sys_error`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum FileAccess {
    /// Nothing.
    #[default]
    None,
    /// Read files and list folders.
    Read,
    /// Also create, change, rename and remove them.
    ReadWrite,
}

/// A program's standard input. By default it is empty.
#[derive(Clone, Default)]
pub struct StandardInput(Option<Supply>);

#[derive(Clone)]
enum Supply {
    Bytes(Arc<[u8]>),
    Reader(Arc<Mutex<dyn Read + Send>>),
}

impl StandardInput {
    /// These bytes, from their start in each run.
    pub fn bytes(bytes: impl Into<Vec<u8>>) -> StandardInput {
        StandardInput(Some(Supply::Bytes(bytes.into().into())))
    }

    /// A stream, which runs and clones share. A run may read up to 64 KiB more than it uses, and cannot
    /// be stopped while it waits.
    pub fn reader(reader: impl Read + Send + 'static) -> StandardInput {
        StandardInput(Some(Supply::Reader(Arc::new(Mutex::new(reader)))))
    }

    /// Reads for a run that has had `position` bytes.
    pub(super) fn read(&self, position: usize, buffer: &mut [u8]) -> io::Result<usize> {
        match &self.0 {
            None => Ok(0),
            Some(Supply::Bytes(bytes)) => bytes.get(position..).unwrap_or_default().read(buffer),
            Some(Supply::Reader(reader)) => {
                reader.lock().unwrap_or_else(PoisonError::into_inner).read(buffer)
            }
        }
    }
}

impl fmt::Debug for StandardInput {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            None => f.write_str("StandardInput(empty)"),
            Some(Supply::Bytes(bytes)) => write!(f, "StandardInput({} bytes)", bytes.len()),
            Some(Supply::Reader(_)) => f.write_str("StandardInput(reader)"),
        }
    }
}

impl PartialEq for StandardInput {
    fn eq(&self, other: &StandardInput) -> bool {
        match (&self.0, &other.0) {
            (None, None) => true,
            (Some(Supply::Bytes(a)), Some(Supply::Bytes(b))) => a == b,
            (Some(Supply::Reader(a)), Some(Supply::Reader(b))) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }
}

impl Eq for StandardInput {}
