//! What generated code runs on: memory, the collector and the slower primitives.

mod compare;
pub(super) mod handlers;
mod heap;
mod major;
mod minor;
mod read;
mod services;
mod stack;

pub(super) use services::request;

use super::alloc::Limits;
use super::frames::Frames;
use super::ir::reg;
use super::word::{Kind, Word};
use crate::Op;
use crate::runtime::{Failure, Host, Located, Options, Position, Shape, Value, scalar};
use heap::Heap;
use std::any::Any;
use std::io::Write;

/// The most that the nursery grows to.
const MAX_NURSERY: usize = 16 << 20;
/// The entries in the write barrier's log.
const LOG: usize = 4096;

/// What generated code and the runtime share. It starts the run's one mapping:
///
/// ```text
/// context | extra words | code table | log | nursery | old objects ->    <- stack
/// ```
#[repr(C)]
pub(super) struct Context {
    /// Past this, the nursery may have less than the program's allowance left.
    pub heap_limit: usize,
    /// Below this, the stack may not have room for a call.
    pub stack_limit: usize,
    /// The next free word of the nursery, while the runtime has control.
    pub hp: usize,
    /// The address of the newest return address, while the runtime has control.
    pub sp: usize,
    /// The thread's own stack pointer, while generated code has control.
    pub host_sp: usize,
    /// Where the write barrier notes the next old field that gets a young pointer.
    pub log: usize,
    pub log_end: usize,
    /// Just past the newest `stack::Displaced` that no return has passed.
    pub displaced: usize,
    /// Not zero once generated code must return to its caller.
    pub stopped: usize,
    runtime: *mut (),
    /// The newest handler.
    pub handler: Word,
    /// The last failure's code and message, as values.
    pub code: Word,
    pub message: Word,
    /// Where it happened: a `handlers::site`, or the return address of code that has no position.
    pub site: Word,
    /// The registers, across a request that preserves them.
    pub saved: [Word; reg::COUNT],
}

/// The offset of a field of the context.
macro_rules! field {
    ($name:ident) => {
        std::mem::offset_of!(crate::backend::native::rt::Context, $name) as i32
    };
}
pub(super) use field;

/// The offset of the extra words from the context.
pub(super) const EXTRAS: usize = size_of::<Context>();

/// Offsets from the context that depend on the program.
#[derive(Clone, Copy)]
pub(super) struct Offsets {
    codes: usize,
    log: usize,
    nursery: usize,
    /// An object is young if its address is the context's plus less than this.
    pub young_end: usize,
}

impl Offsets {
    pub fn new(limits: Limits, codes: usize) -> Offsets {
        let table = EXTRAS + 8 * limits.extras.max(services::OPERANDS);
        let log = table + 8 * codes;
        let nursery = (log + 8 * LOG).next_multiple_of(64);
        let young_end = (nursery + MAX_NURSERY + heap::nursery_margin(limits)).next_multiple_of(heap::PAGE);
        Offsets { codes: table, log, nursery, young_end }
    }

    /// What to add to the context and the low half of a closure's header, to find one of its entries.
    pub fn entry(self, entry: u8) -> i32 {
        self.codes as i32 + 8 * i32::from(entry) - Kind::Closure as i32
    }
}

/// What a back end makes of a program.
pub(super) struct Image {
    /// Runs the program from `Context::hp` and `Context::sp` until it is stopped.
    pub start: unsafe extern "C" fn(*mut Context),
    /// As `start`, but goes to the newest handler.
    pub resume: unsafe extern "C" fn(*mut Context),
    /// A return address that pops `Context::displaced` as far as its own entry, and goes there.
    pub watermark: Word,
    /// The addresses of the entries that closures name.
    pub codes: Vec<Word>,
    pub frames: Frames,
    pub limits: Limits,
    pub offsets: Offsets,
    /// Frees the code when dropped.
    pub _memory: Box<dyn Send + Sync>,
}

/// The address of the function for a `Code::Math`.
pub(super) fn library(op: Op) -> i64 {
    scalar::library(op).expect("lowering found it in the library") as usize as i64
}

/// Why generated code was stopped.
enum Stop {
    Halted(Word),
    Failed(Failure),
    /// The caller's writer panicked, and the panic waits until generated code is off the stack.
    Panicked(Box<dyn Any + Send>),
}

struct Runtime<'a> {
    heap: Heap<'a>,
    host: Host<'a>,
    /// Kept for its capacity.
    comparisons: Vec<compare::Pending>,
    stop: Option<Stop>,
    /// Where the trap is that has just been taken.
    trap: Position,
}

/// Runs a program, and gives its result and the bytes that it allocated.
///
/// # Safety
/// `image` must be the code of a verified module whose result has this shape, and the module's
/// static data must be alive.
pub(super) unsafe fn run(
    image: &Image,
    shape: &Shape,
    options: &Options,
    out: &mut dyn Write,
) -> Result<(Value, u64), Located> {
    let heap = Heap::new(image, options)?;
    let context = heap.context;
    let mut runtime = Runtime {
        heap,
        host: Host::new(options, out),
        comparisons: Vec::new(),
        stop: None,
        trap: Position::NONE,
    };
    let mut entry = image.start;
    let result = loop {
        // SAFETY: the heap has set up the context for this image, and only the services touch
        // `runtime` until the code returns.
        unsafe {
            (*context).runtime = (&raw mut runtime).cast();
            entry(context);
        }
        match runtime.stop.take().expect("generated code returns only when stopped") {
            Stop::Halted(word) => break Ok(word),
            // SAFETY: the code has just stopped at it.
            Stop::Failed(failure) => match unsafe { runtime.unwind(failure) } {
                Ok(()) => entry = image.resume,
                Err(failure) => break Err(failure),
            },
            Stop::Panicked(payload) => std::panic::resume_unwind(payload),
        }
    };
    let position = runtime.host.exception.position;
    let word = runtime.host.finish(result).map_err(|failure| Located::new(failure, position))?;
    // SAFETY: `halt` was given a value of the result's type, and the heap is still mapped.
    Ok((unsafe { read::read(shape, word) }, runtime.heap.allocated()))
}
