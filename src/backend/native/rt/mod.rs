//! What generated code runs on: memory, the collector and the slower primitives.

mod compare;
pub(super) mod handlers;
mod heap;
#[cfg(feature = "embed")]
mod instance;
mod major;
mod minor;
mod read;
mod services;
mod stack;

#[cfg(feature = "embed")]
pub(crate) use instance::Instance;
pub(super) use services::request;

use super::alloc::Limits;
use super::frames::Frames;
use super::ir::reg;
use super::statics::Statics;
use super::word::{Kind, Word};
use crate::Op;
use crate::runtime::{Failure, Host, Located, Position, Shape, Value, scalar};
use heap::Heap;
use rustc_hash::FxHashSet;
use std::any::Any;
use std::sync::{Arc, atomic::AtomicBool};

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
    /// The address of the newest return address, while the runtime has control. With no generated
    /// code under way, it is the end of the stack.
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
    /// What code that polls looks at.
    pub interrupt: *const AtomicBool,
    runtime: *mut (),
    /// The newest handler.
    pub handler: Word,
    /// The last failure's code and message, as values.
    pub code: Word,
    pub message: Word,
    /// Where it happened: a `handlers::site`, or the return address of code that has no position.
    pub site: Word,
    /// The registers, across a request that preserves them, and on the way in and out.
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

/// Calls the entry at an address, until it returns or is stopped. It takes the first two registers
/// from the context, with `hp` and `sp`, and puts back the first register and `hp`.
pub(super) type Call = unsafe extern "C" fn(*mut Context, Word);

/// What lowering leaves for the runtime.
pub(super) struct Data {
    /// The widths and indices of the constructors that hold even a tuple as one field.
    pub wrapped: FxHashSet<(usize, usize)>,
    /// Whether arrays of floats hold them bare.
    pub bare_floats: bool,
    pub imports: Vec<Arc<[u8]>>,
    pub _statics: Statics,
}

/// What a back end makes of a program.
pub(super) struct Image {
    pub call: Call,
    /// As `call`, but goes to the newest handler and ignores the address.
    pub resume: Call,
    /// The address of the first block.
    pub main: Word,
    /// A return address that pops `Context::displaced` as far as its own entry, and goes there.
    pub watermark: Word,
    /// The addresses of the entries that closures name.
    pub codes: Vec<Word>,
    pub frames: Frames,
    pub limits: Limits,
    pub offsets: Offsets,
    pub data: Data,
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
    /// An import or the writer panicked, and the panic waits until generated code is off the stack.
    Panicked(Box<dyn Any + Send>),
}

struct Runtime<'a> {
    heap: Heap,
    host: Host<'a>,
    /// Kept for its capacity.
    comparisons: Vec<compare::Pending>,
    stop: Option<Stop>,
    /// Where the trap is that has just been taken.
    trap: Position,
}

/// How an entry has ended.
enum End {
    Halted(Word),
    Returned(Word),
}

impl<'a> Runtime<'a> {
    fn new(image: &Arc<Image>, host: Host<'a>) -> Result<Self, Failure> {
        // The host keeps the options, and so the interrupt that the context points to.
        let heap = Heap::new(image, &host.options)?;
        Ok(Runtime { heap, host, comparisons: Vec::new(), stop: None, trap: Position::NONE })
    }

    /// Runs the program itself.
    fn main(&mut self) -> Result<Word, Failure> {
        // SAFETY: the first block takes nothing.
        let (End::Halted(result) | End::Returned(result)) = unsafe { self.enter(self.heap.image.main) }?;
        Ok(result)
    }

    /// Runs generated code. However that ends, more can be run afterwards.
    ///
    /// # Safety
    /// `entry` must be one of the image's, with its arguments in `Context::saved`.
    #[inline]
    unsafe fn enter(&mut self, entry: Word) -> Result<End, Failure> {
        // SAFETY: the caller's promise, and the code is stopped if it has not returned.
        unsafe { self.switch(self.heap.image.call, entry).map_or_else(|| self.stopped(), Ok) }
    }

    /// Goes to generated code, and gives `None` if that is stopped.
    ///
    /// # Safety
    /// `call` must be the image's, with the context as it needs.
    #[inline(always)]
    unsafe fn switch(&mut self, call: Call, entry: Word) -> Option<End> {
        let context = self.heap.context;
        // SAFETY: the heap has set up the context for this image, and only the services touch `self`
        // until the code returns.
        unsafe {
            (*context).runtime = (&raw mut *self).cast();
            call(context, entry);
        }
        (self.heap.context().stopped == 0).then(|| {
            self.heap.empty_stack();
            End::Returned(self.heap.context().saved[0])
        })
    }

    /// Goes on at a handler, for as long as there are failures that one catches.
    ///
    /// # Safety
    /// Generated code must have just been stopped.
    #[cold]
    unsafe fn stopped(&mut self) -> Result<End, Failure> {
        let stop = loop {
            let stop = self.stop.take().expect("a service that stops the code says why");
            let Stop::Failed(failure) = stop else { break stop };
            // SAFETY: the code has just stopped at it, and `unwind` gets ready for `resume`.
            match unsafe { self.unwind(failure).map(|()| self.switch(self.heap.image.resume, 0)) } {
                Ok(Some(end)) => return Ok(end),
                Ok(None) => {}
                Err(failure) => break Stop::Failed(failure),
            }
        };
        self.heap.abandon_stack();
        self.heap.context().stopped = 0;
        match stop {
            Stop::Halted(word) => Ok(End::Halted(word)),
            Stop::Failed(failure) => Err(failure),
            Stop::Panicked(payload) => std::panic::resume_unwind(payload),
        }
    }
}

/// Runs a program, and gives its result and the bytes that it allocated.
///
/// # Safety
/// `image` must be the code of a verified module whose result has this shape.
pub(super) unsafe fn run(image: &Arc<Image>, shape: &Shape, host: Host) -> Result<(Value, u64), Located> {
    let mut runtime = Runtime::new(image, host)?;
    let result = runtime.main();
    let position = runtime.host.exception.position;
    let word = runtime.host.finish(result).map_err(|failure| Located::new(failure, position))?;
    // SAFETY: `halt` was given a value of the result's type, and the heap is still mapped.
    Ok((unsafe { read::read(shape, word) }, runtime.heap.allocated()))
}
