//! Walks the frames of generated code.
//!
//! A frame is a return address and, above it, the slots that the address's map describes. After a
//! minor collection no frame points into the nursery, and a frame cannot change until control
//! comes back to it. So every so often the walk swaps a return address for the watermark, which
//! removes itself on the way back, and the next walk stops at the first one that is left.
//!
//! A raise cuts the stack and leaves the list of watermarks alone. Each entry says where its watermark
//! is, so those that were cut off are dropped by the next walk, or by the next watermark to run.

use super::{Context, Image};
use crate::backend::native::frames::Map;
use crate::backend::native::word::Word;
use crate::runtime::Position;
use std::sync::Arc;

/// The frames between watermarks. Passing one costs a mispredicted return.
const SPACING: usize = 128;

/// A return address that a watermark has replaced, and the place on the stack where it was.
#[repr(C)]
struct Displaced {
    address: Word,
    place: *mut Word,
}

pub(super) struct Stack {
    image: Arc<Image>,
    pub end: usize,
    /// Oldest first.
    displaced: Vec<Displaced>,
    /// Maps by a few bits of their return address, since a deep stack repeats a few.
    cache: [(Word, Map); 64],
}

impl Stack {
    pub fn new(image: Arc<Image>, end: usize) -> Self {
        Stack { image, end, displaced: Vec::new(), cache: [(0, Map::default()); 64] }
    }

    /// Visits the frame at `sp`, whose return address is or was `address`, and gives the next.
    #[inline]
    fn frame(&mut self, sp: *mut Word, address: Word, visit: &mut impl FnMut(*mut Word)) -> *mut Word {
        let cached = &mut self.cache[(address ^ address >> 6) as usize % 64];
        if cached.0 != address {
            *cached = (address, self.image.frames.returns[&address]);
        }
        let next = sp.wrapping_add(1 + cached.1.depth as usize);
        self.image.frames.for_each_slot(cached.1.slots, &mut |slot| visit(next.wrapping_sub(1 + slot)));
        next
    }

    /// The place of the first entry's return address, which has no frame above it.
    pub fn bottom(&self) -> *mut Word {
        (self.end - 8) as *mut Word
    }

    /// How many of `displaced` no return has popped.
    ///
    /// # Safety
    /// `context` must be the run's.
    unsafe fn unpassed(&self, context: *mut Context) -> usize {
        // SAFETY: the caller's promise.
        unsafe { (*context).displaced }.saturating_sub(self.displaced.as_ptr() as usize)
            / size_of::<Displaced>()
    }

    /// The position of the call that has this return address.
    pub fn position_of(&self, address: Word) -> Position {
        self.image.frames.returns.get(&address).map_or(Position::NONE, |map| map.position)
    }

    /// The positions of the newest few calls, newest first.
    ///
    /// # Safety
    /// `Context::sp` must be at a return address, and generated code must not run meanwhile.
    pub unsafe fn positions(&self, context: *mut Context) -> impl Iterator<Item = Position> {
        // SAFETY: the caller's promise.
        let (mut sp, marks) =
            unsafe { ((*context).sp as *mut Word, &self.displaced[..self.unpassed(context)]) };
        let next = move || {
            // SAFETY: the maps lead from one return address to the next.
            let mut address = (sp != self.bottom()).then(|| unsafe { *sp })?;
            if address == self.image.watermark {
                address = marks[marks.partition_point(|mark| mark.place > sp)].address;
            }
            let map = self.image.frames.returns[&address];
            sp = sp.wrapping_add(1 + map.depth as usize);
            Some(map.position)
        };
        std::iter::from_fn(next).take(1 + Position::CALLERS)
    }

    /// Visits the roots in the frames that have run since the last such visit.
    ///
    /// # Safety
    /// Generated code must be waiting at a safepoint or not be under way, and `visit` must leave each root old.
    pub unsafe fn visit_new(&mut self, context: *mut Context, mut visit: impl FnMut(*mut Word)) {
        // SAFETY: the maps lead from one return address to the next.
        unsafe {
            self.displaced.truncate(self.unpassed(context));
            let (mut sp, mut count, old) = ((*context).sp as *mut Word, 0usize, self.displaced.len());
            while sp < self.bottom() && *sp != self.image.watermark {
                let address = *sp;
                count += 1;
                if count.is_multiple_of(SPACING) {
                    self.displaced.push(Displaced { address, place: sp });
                    *sp = self.image.watermark;
                }
                sp = self.frame(sp, address, &mut visit);
            }
            self.displaced[old..].reverse();
            let kept = self.displaced[..old].partition_point(|mark| mark.place >= sp);
            self.displaced.drain(kept..old);
            (*context).displaced = self.displaced.as_ptr_range().end as usize;
        }
    }

    /// Visits every root.
    ///
    /// # Safety
    /// Generated code must not have run since [`Stack::visit_new`].
    pub unsafe fn visit_all(&mut self, context: *mut Context, mut visit: impl FnMut(*mut Word)) {
        // SAFETY: the maps lead from one return address to the next.
        unsafe {
            let (mut sp, mut marks) = ((*context).sp as *mut Word, self.displaced.len());
            while sp < self.bottom() {
                let mut address = *sp;
                if address == self.image.watermark {
                    marks -= 1;
                    address = self.displaced[marks].address;
                }
                sp = self.frame(sp, address, &mut visit);
            }
        }
    }
}
