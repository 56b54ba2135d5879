//! What every way of running a program shares: options, failures, primitives and results.

mod compare;
mod env;
mod exception;
pub(crate) mod float;
mod grants;
mod host;
mod interrupt;
mod machine;
pub(crate) mod port;
mod position;
mod results;
pub(crate) mod scalar;
mod shape;
mod system;
mod val;
mod value;

#[cfg(test)]
mod tests;

pub(crate) use env::Env;
pub(crate) use exception::{Exception, Handlers};
pub use grants::{FileAccess, Grants, StandardInput};
pub(crate) use host::Host;
pub use interrupt::Interrupt;
pub(crate) use machine::Machine;
pub use position::Located;
pub(crate) use position::Position;
pub use results::{FromValue, WrongType};
pub(crate) use scalar::Scalar;
pub(crate) use shape::{Layer, Memory, Shape};
#[cfg(feature = "embed")]
pub(crate) use val::Account;
pub(crate) use val::{Val, ValKind};
pub(crate) use value::quote;
pub use value::{Value, ValueKind};

/// How to run a program.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The most memory that the program may hold, its stack included, in bytes. 2 GiB by default.
    pub max_heap: usize,
    /// The program's arguments, starting with its own name.
    pub args: Vec<Vec<u8>>,
    /// Flushes the output after each newline, as suits a terminal. Off by default.
    pub flush_lines: bool,
    /// Makes native code collect at every chance, to test the collector.
    pub gc_stress: bool,
    /// The most steps that an interpreter may take. Native code does not count steps.
    pub max_steps: Option<u64>,
    /// Lets another thread stop the program, be it interpreted or native. None by default.
    pub interrupt: Option<Interrupt>,
    /// Its input, and whether it may use files, the clock and the environment. Nothing by default.
    pub grants: Grants,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            max_heap: 2 << 30,
            args: vec![b"main".to_vec()],
            flush_lines: false,
            gc_stress: false,
            max_steps: None,
            interrupt: None,
            grants: Grants::default(),
        }
    }
}

/// A finished run of an interpreter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The program's result.
    pub value: Value,
    /// The steps taken.
    pub steps: u64,
    /// The bytes allocated, whether freed since or not.
    pub allocated: u64,
    /// The boxes, closures, strings, cells and arrays allocated. Only the unboxed machine counts them.
    pub objects: Option<u64>,
    /// The most frames on the stack at once. Only the unboxed machine counts them.
    pub stack_depth: Option<u64>,
}

/// Why a program stopped without a result.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// It called `fail`, or gave a primitive an argument that it refuses.
    #[error("{0}")]
    Fail(String),
    /// It divided an integer by zero.
    #[error("division by zero")]
    DivisionByZero,
    /// It reached outside a string or an array, or asked for one of negative length.
    #[error("index out of bounds")]
    OutOfBounds,
    /// It needed more than [`Options::max_heap`].
    #[error("out of memory: the program needs more than its limit of {}", size(*limit))]
    OutOfMemory {
        /// The limit, in bytes.
        limit: usize,
    },
    /// It compared functions.
    #[error("cannot compare functions")]
    CompareFunction,
    /// It called `exit` with this status.
    #[error("the program exited with status {0}")]
    Exit(i32),
    /// It needed more than [`Options::max_steps`].
    #[error("the program did not finish in {limit} steps")]
    OutOfSteps {
        /// The limit.
        limit: u64,
    },
    /// Its output could not be written.
    #[error("cannot write the program's output: {0}")]
    Output(#[from] std::io::Error),
    /// Its [`Options::interrupt`] was raised.
    #[error("the program was interrupted")]
    Interrupted,
    /// It called this import, and was run with none.
    #[error("nothing defines the import `{0}`: only a Rust program that embeds this one can")]
    MissingImport(String),
    /// It called an import, which gave an error.
    #[error("the import `{import}` failed: {error}")]
    Host {
        /// The import's name.
        import: String,
        /// What the Rust function gave.
        error: Box<dyn std::error::Error + Send + Sync>,
    },
    /// Rust gave it an integer that needs all 64 bits.
    #[error("{0} does not fit in 63 bits")]
    IntegerRange(i64),
    /// It gave Rust other bytes where a `String` was due.
    #[error("the program gave a string that is not UTF-8")]
    NotUtf8,
    /// One of its imports called it again.
    #[error("an import cannot call the instance that is calling it")]
    Reentered,
}

impl Failure {
    pub(crate) fn missing_import(name: &[u8]) -> Failure {
        Failure::MissingImport(String::from_utf8_lossy(name).into())
    }

    /// Only hand-written TAL can do this.
    #[cfg(feature = "embed")]
    pub(crate) fn halted() -> Failure {
        Failure::Fail("the program halted inside a function that Rust had called".into())
    }
}

fn size(bytes: usize) -> String {
    let units = [(30, "GiB"), (20, "MiB"), (10, "KiB")];
    match units.into_iter().find(|&(shift, _)| bytes > 0 && bytes.trailing_zeros() >= shift) {
        Some((shift, unit)) => format!("{} {unit}", bytes >> shift),
        None if bytes == 1 => "1 byte".into(),
        None => format!("{bytes} bytes"),
    }
}
