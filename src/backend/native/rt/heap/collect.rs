//! Which collections to make, and their roots.

use super::{Heap, OLD_GROWTH, PAGE};
use crate::backend::native::frames::ones;
use crate::backend::native::rt::{major, minor};
use crate::backend::native::word::Word;
use crate::runtime::Failure;
use std::ops::Range;

impl Heap {
    /// Empties the nursery, and makes room for `bytes` more of old objects and for the stack.
    ///
    /// # Safety
    /// Any generated code must be waiting at a safepoint, and the first `roots` operands be values.
    pub unsafe fn collect(&mut self, roots: usize, bytes: usize) -> Result<(), Failure> {
        // What would not fit beside no old objects at all, such as endless recursion, fails at once.
        if self.stack_floor() - self.old.len() + bytes + self.reserve() > self.context().sp {
            return Err(self.exhausted());
        }
        self.drain_log();
        self.collections += 1;
        let (before, used) = (self.old.end, self.context().hp - self.nursery.start);
        // SAFETY: the roots and the remembered fields are all the pointers into the nursery, and
        // there is a nursery's room after the old objects.
        unsafe {
            let mut copier = minor::Copier::new(self.young(), self.old.end);
            self.remembered.drain(..).for_each(|field| copier.forward(field as *mut Word));
            self.visit_loose_roots(roots, |root| copier.forward(root));
            self.stack.visit_new(self.context, |root| copier.forward(root));
            self.old.end = copier.finish();
            if self.stress {
                // A stale pointer now finds nonsense.
                (self.nursery.start as *mut u8).write_bytes(0xf8, used);
            }
        }
        self.allocated += used as u64;
        (self.context().hp, self.sifted) = (self.nursery.start, 0);
        self.resize_nursery(self.old.end - before);

        let is_cramped = !self.has_room(bytes);
        // Stress makes major collections rarer as they get dearer, so that it stays usable.
        let is_forced = self.stress && self.collections.is_multiple_of(1 + self.footprint() as u64 / 1024);
        if is_cramped || is_forced || self.old.end + bytes > self.major_at {
            // SAFETY: the nursery is empty.
            unsafe { self.collect_old(roots, bytes) };
            if !self.has_room(bytes + if is_cramped { self.reserve() } else { 0 }) {
                self.set_limits();
                return Err(self.exhausted());
            }
        }
        self.set_limits();
        Ok(())
    }

    /// Whether there is room to go on, after memory has run out and the stack has been cut back.
    ///
    /// # Safety
    /// As for [`Heap::collect`].
    pub unsafe fn recover(&mut self) -> bool {
        // SAFETY: the caller's promise.
        unsafe { self.collect(0, self.reserve()).is_ok() }
    }

    /// The least room worth going on with, since less would mean collecting all the time.
    fn reserve(&self) -> usize {
        self.limit / 64
    }

    /// The bytes of old objects and stack.
    fn footprint(&mut self) -> usize {
        self.old.len() + (self.stack.end - self.context().sp)
    }

    /// A bigger nursery gives objects longer to die, and a smaller one stays in the cache.
    fn resize_nursery(&mut self, survived: usize) {
        let size = self.nursery.len();
        if survived > size / 256 {
            self.nursery.end = self.nursery.start + (4 * size).min(self.max_nursery);
        }
    }

    /// # Safety
    /// As for [`Heap::collect`], and the nursery must be empty.
    unsafe fn collect_old(&mut self, roots: usize, bytes: usize) {
        let before = self.old.end;
        // SAFETY: both visits give every root once.
        self.old.end = unsafe {
            major::compact(self.old.clone(), |mut visit| {
                self.visit_loose_roots(roots, &mut visit);
                self.stack.visit_all(self.context, &mut visit);
            })
        };
        self.major_at = self.old.end + bytes + (self.footprint() + bytes).max(OLD_GROWTH);
        self.release(self.major_at + self.max_nursery..before);
    }

    /// Gives free pages back to the system, if it will have them.
    pub(super) fn release(&self, range: Range<usize>) {
        let base = self.context as usize;
        let (start, end) = ((range.start - base).next_multiple_of(PAGE), (range.end - base) / PAGE * PAGE);
        #[cfg(unix)]
        if start < end {
            // SAFETY: nothing lives in these pages.
            unsafe {
                self.mapping
                    .unchecked_advise_range(memmap2::UncheckedAdvice::DontNeed, start, end - start)
                    .ok()
            };
        }
    }

    /// Visits the request's operands, what Rust holds, the context's own values and the saved registers.
    ///
    /// # Safety
    /// Any generated code must be waiting at a safepoint.
    unsafe fn visit_loose_roots(&mut self, operands: usize, mut visit: impl FnMut(*mut Word)) {
        (0..operands).for_each(|index| visit(self.operand(index)));
        self.passing.iter_mut().chain([&mut self.result]).for_each(|root| visit(root));
        // SAFETY: below the bottom, `sp` is at a return address. Under a handler's base that may have
        // no map, and no registers.
        unsafe {
            visit(&raw mut (*self.context).handler);
            visit(&raw mut (*self.context).message);
            let sp = (*self.context).sp as *mut Word;
            if sp < self.stack.bottom()
                && let Some(map) = self.image.frames.returns.get(&*sp)
            {
                ones(map.regs.into()).for_each(|reg| visit(&raw mut (*self.context).saved[reg]));
            }
        }
    }
}
