//! Handlers, and the way to one from a failure that the runtime finds.
//!
//! A handler is an ordinary tuple: the handler before it, the base of the frame that installed it,
//! the address of its code, and then the registers that it reads. The collector follows neither
//! address, since both are outside the heap. The verifier has checked that the frame's call outlives it.

use super::{Context, Runtime};
use crate::backend::native::word::{self, FIELDS, Kind, Word};
use crate::runtime::{Failure, Handlers, Position};

pub(in crate::backend::native) const FIXED_FIELDS: usize = 3;
/// The offsets of those fields.
pub(in crate::backend::native) const OUTER: i32 = FIELDS;
pub(in crate::backend::native) const BASE: i32 = FIELDS + 8;
pub(in crate::backend::native) const ADDRESS: i32 = FIELDS + 16;

#[repr(C)]
struct Outermost(Word, &'static Outermost);

/// It is its own outer handler, so `uncatch` needs no test.
static NONE: Outermost = Outermost(word::header(Kind::Tuple, 0, 1), &NONE);
static EMPTY_STRING: Word = word::header(Kind::Str, 0, 0);

/// What `Context::handler` holds when there is no handler.
pub(in crate::backend::native) fn none() -> Word {
    &raw const NONE as Word
}

/// A position as `Context::site` holds it. No return address is negative.
pub(in crate::backend::native) fn site(position: Position) -> Word {
    !Word::from(position.0)
}

impl Context {
    /// Starts with no handler and no failure.
    pub(super) fn clear_handlers(&mut self) {
        (self.handler, self.site) = (none(), site(Position::NONE));
        (self.code, self.message) = (word::int(0), &raw const EMPTY_STRING as Word);
    }

    fn handler_field(&self, offset: i32) -> Word {
        // SAFETY: `handler` is a root, and only `OUTER` is asked of the outermost.
        unsafe { *((self.handler + offset as Word) as *const Word) }
    }
}

impl Handlers for Runtime<'_> {
    fn rewind(&mut self) -> bool {
        let context = self.heap.context();
        (context.handler != none()).then(|| context.sp = context.handler_field(BASE) as usize).is_some()
    }

    fn uncatch(&mut self) {
        let context = self.heap.context();
        context.handler = context.handler_field(OUTER);
    }
}

impl Runtime<'_> {
    /// Gets ready for `Image::resume`, or gives back a failure that no handler catches.
    ///
    /// # Safety
    /// Generated code must have just stopped at this failure, with `Context::hp` and `Context::sp` up to date.
    pub(super) unsafe fn unwind(&mut self, mut failure: Failure) -> Result<(), Failure> {
        loop {
            let (last, trap) = (self.heap.context().site, std::mem::take(&mut self.trap));
            // SAFETY: `sp` is at a return address, and so is a handler's base. None of the latter
            // has registers in its map.
            unsafe {
                let stack = &self.heap.stack;
                self.host.exception.position =
                    u32::try_from(!last).map_or_else(|_| stack.position_of(last), Position);
                let position = Position::first([trap].into_iter().chain(stack.positions(self.heap.context)));
                let search = self.host.exception.note(&failure, position);
                if !search.unwind(self, |this| this.heap.recover()) {
                    return Err(failure);
                }
                let message = std::mem::take(&mut self.host.exception.message);
                let copy = self.string(message.len(), 0, |_, bytes| bytes.copy_from_slice(&message));
                self.host.exception.message = message;
                match copy {
                    Ok(message) => self.heap.context().message = message,
                    Err(out_of_memory) => {
                        self.uncatch();
                        failure = out_of_memory;
                        continue;
                    }
                }
            }
            let (exception, context) = (&self.host.exception, self.heap.context());
            (context.code, context.site) = (word::int(exception.code), site(exception.position));
            context.stopped = 0;
            return Ok(());
        }
    }
}
