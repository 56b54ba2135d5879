//! A run's memory, and when to collect it.
//!
//! The old objects and the stack grow towards each other, so together they cannot pass the limit.
//! A gap of one nursery is kept between them, so a minor collection always has room.

mod collect;
mod port;

use super::stack::Stack;
use super::{Context, EXTRAS, Image, LOG, MAX_NURSERY};
use crate::backend::native::alloc::Limits;
use crate::backend::native::word::{self, Kind, Word};
use crate::runtime::{Failure, Options};
use memmap2::{MmapMut, MmapOptions};
use std::ops::Range;
use std::sync::Arc;

/// A multiple of the page size on every system.
pub(super) const PAGE: usize = 64 << 10;
/// Small, so that a short program touches few pages.
const FIRST_NURSERY: usize = 256 << 10;
/// The old objects may grow by this much, and by the size of what is live, between collections.
const OLD_GROWTH: usize = 8 << 20;
/// A handler of the host's signals may run on our stack.
const SIGNAL_ROOM: usize = 128 << 10;
/// The bytes above which an object starts out old.
const LARGE: usize = 32 << 10;

/// The bytes that code may allocate past `Context::heap_limit`: its allowance, and a boxed float.
/// The rest is for the collector, which copies small objects with a few words to spare.
pub(super) fn nursery_margin(limits: Limits) -> usize {
    8 * limits.allowance + 64
}

/// Starts an object at `top`, and moves that past it.
///
/// # Safety
/// The space must be free.
#[inline(always)]
unsafe fn take(top: &mut usize, header: Word) -> *mut Word {
    let object = *top as *mut Word;
    *top += 8 * word::size(header);
    // SAFETY: the caller's promise.
    unsafe { object.write(header) };
    object
}

pub(super) struct Heap {
    pub context: *mut Context,
    pub image: Arc<Image>,
    /// Roots: the values on their way to or from Rust, and what an instance keeps.
    pub passing: Vec<Word>,
    pub result: Word,
    mapping: MmapMut,
    pub stack: Stack,
    /// The nursery up to its limit, and the size that it may grow to.
    nursery: Range<usize>,
    max_nursery: usize,
    old: Range<usize>,
    /// The end of the old objects at which a major collection is due.
    major_at: usize,
    /// The old fields that may hold young pointers, and how many did when they were last sifted.
    remembered: Vec<usize>,
    sifted: usize,
    /// The bytes allocated, apart from those now in the nursery.
    allocated: u64,
    collections: u64,
    /// The limit that was asked for, or the part of it that the system would map.
    limit: usize,
    stress: bool,
}

impl Heap {
    pub fn new(image: &Arc<Image>, options: &Options) -> Result<Self, Failure> {
        let offsets = image.offsets;
        let mut limit = options.max_heap.min(1 << 44);
        let (mut mapping, max_nursery) = loop {
            let max_nursery = (limit / 16).min(MAX_NURSERY) & !7;
            let length = offsets.young_end + ((limit - max_nursery) & !7) + SIGNAL_ROOM;
            match MmapOptions::new().len(length).no_reserve_swap().map_anon() {
                Ok(mapping) => break (mapping, max_nursery),
                Err(_) if limit > 1 << 20 => limit /= 2,
                Err(_) => return Err(Failure::OutOfMemory { limit }),
            }
        };
        // Huge pages are a hint, kept away from the two ends that even a short run touches.
        #[cfg(target_os = "linux")]
        if let Some(length) = mapping.len().checked_sub(offsets.nursery + 2 * FIRST_NURSERY) {
            mapping.advise_range(memmap2::Advice::HugePage, offsets.nursery + FIRST_NURSERY, length).ok();
        }
        let base = mapping.as_mut_ptr() as usize;
        let (nursery, old, end) = (base + offsets.nursery, base + offsets.young_end, base + mapping.len());
        let mut heap = Heap {
            context: base as *mut Context,
            image: image.clone(),
            passing: Vec::new(),
            result: word::UNIT,
            mapping,
            stack: Stack::new(image.clone(), end),
            nursery: nursery..nursery + max_nursery.min(FIRST_NURSERY),
            max_nursery,
            old: old..old,
            major_at: old + OLD_GROWTH,
            remembered: Vec::new(),
            sifted: 0,
            allocated: 0,
            collections: 0,
            limit,
            stress: options.gc_stress,
        };
        // SAFETY: the offsets leave room for the table.
        unsafe { image.codes.as_ptr().copy_to((base + offsets.codes) as *mut Word, image.codes.len()) };
        let context = heap.context();
        (context.hp, context.sp) = (nursery, end);
        context.clear_handlers();
        (context.log, context.log_end) = (base + offsets.log, base + offsets.log + 8 * LOG);
        context.interrupt = options.interrupt.as_ref().map_or(std::ptr::null(), |it| it.flag());
        heap.set_limits();
        if heap.has_room(0) { Ok(heap) } else { Err(heap.exhausted()) }
    }

    #[inline]
    pub fn context(&mut self) -> &mut Context {
        // SAFETY: the mapping starts with the context, for which zeros are valid, and generated
        // code is not running.
        unsafe { &mut *self.context }
    }

    /// One of the current request's operands.
    pub fn operand(&self, index: usize) -> *mut Word {
        (self.context as usize + EXTRAS + 8 * index) as *mut Word
    }

    pub fn allocated(&mut self) -> u64 {
        self.allocated + (self.context().hp - self.nursery.start) as u64
    }

    pub fn exhausted(&self) -> Failure {
        Failure::OutOfMemory { limit: self.limit }
    }

    fn young(&self) -> Range<usize> {
        self.nursery.start..self.old.start
    }

    /// The lowest that the stack may reach before a call.
    fn stack_floor(&self) -> usize {
        let limits = self.image.limits;
        self.old.end + self.max_nursery + nursery_margin(limits) + 16 * (limits.frame + 4) + SIGNAL_ROOM
    }

    fn has_room(&mut self, bytes: usize) -> bool {
        self.stack_floor() + bytes <= self.context().sp
    }

    /// After a collection that found no room, nothing more is allocated until one does.
    fn set_limits(&mut self) {
        let limits =
            (if self.stress || !self.has_room(0) { 0 } else { self.nursery.end }, self.stack_floor());
        let context = self.context();
        (context.heap_limit, context.stack_limit) = limits;
    }

    /// Notes that no generated code is under way.
    #[inline]
    pub fn empty_stack(&mut self) {
        self.context().sp = self.stack.end;
    }

    /// Drops the frames of code that was stopped, with their watermarks, handlers and most of their pages.
    pub fn abandon_stack(&mut self) {
        let sp = self.context().sp;
        self.release(sp..self.stack.end - FIRST_NURSERY);
        self.context().displaced = 0;
        self.context().clear_handlers();
        self.empty_stack();
    }

    /// As [`Heap::allocate`], for a length that the program or its host chose. A string is padded.
    ///
    /// # Safety
    /// The same.
    #[inline(always)]
    pub unsafe fn sized(&mut self, kind: Kind, length: usize, roots: usize) -> Result<*mut Word, Failure> {
        if length > word::MAX_LENGTH {
            return Err(self.exhausted());
        }
        // SAFETY: the caller's promise, and a string takes whole words.
        unsafe {
            let object = self.allocate(word::header(kind, 0, length), roots)?;
            if kind == Kind::Str && !length.is_multiple_of(8) {
                object.add(length.div_ceil(8)).write(0);
            }
            Ok(object)
        }
    }

    /// Allocates an object and writes its header. The first `roots` operands survive.
    ///
    /// The fields may then be set to any values without the write barrier.
    ///
    /// # Safety
    /// As for [`Heap::collect`]. The fields must be set before the next collection.
    #[inline(always)]
    pub unsafe fn allocate(&mut self, header: Word, roots: usize) -> Result<*mut Word, Failure> {
        let bytes = 8 * word::size(header);
        let context = self.context();
        if bytes > LARGE || context.hp + bytes > context.heap_limit {
            // SAFETY: the caller's promise.
            return unsafe { self.allocate_slowly(header, roots) };
        }
        // SAFETY: the space is free.
        Ok(unsafe { take(&mut context.hp, header) })
    }

    /// # Safety
    /// As for [`Heap::allocate`].
    #[cold]
    unsafe fn allocate_slowly(&mut self, header: Word, roots: usize) -> Result<*mut Word, Failure> {
        let bytes = 8 * word::size(header);
        // SAFETY: the caller's promise, and a collection makes the room that it is asked for.
        unsafe {
            if bytes <= LARGE.min(self.nursery.len()) {
                self.collect(roots, 0)?;
                return Ok(take(&mut self.context().hp, header));
            }
            // A large object must not start with a young pointer in it.
            let may_hold_young = (roots > 0 || !self.passing.is_empty()) && word::holds_words(header);
            if may_hold_young || self.stress || self.old.end + bytes > self.major_at || !self.has_room(bytes)
            {
                self.collect(roots, bytes)?;
            }
            let object = take(&mut self.old.end, header);
            self.allocated += bytes as u64;
            self.set_limits();
            Ok(object)
        }
    }

    /// Moves the write barrier's log to the remembered set.
    pub fn drain_log(&mut self) {
        let start = self.context as usize + self.image.offsets.log;
        let end = std::mem::replace(&mut self.context().log, start);
        // SAFETY: the barrier has filled the log this far.
        self.remembered
            .extend(unsafe { std::slice::from_raw_parts(start as *const usize, (end - start) / 8) });
    }

    /// Keeps the remembered set no bigger than the heap, for code that writes and never allocates.
    pub fn sift(&mut self) {
        if self.remembered.len() > 2 * self.sifted + (1 << 20) {
            self.remembered.sort_unstable();
            self.remembered.dedup();
            self.sifted = self.remembered.len();
        }
    }
}
