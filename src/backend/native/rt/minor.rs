//! The minor collection: copies what is live in the nursery to the end of the old objects.
//!
//! It goes depth first, so that a list's cells and a node's children end up side by side.

use crate::backend::native::word::{self, Word};
use std::ops::Range;

pub(super) struct Copier {
    young_start: Word,
    young_bytes: Word,
    /// The young objects whose copies have fields still to be forwarded, linked by their first fields.
    unscanned: *mut Word,
    free: *mut Word,
}

impl Copier {
    pub fn new(young: Range<usize>, free: usize) -> Copier {
        let (young_start, young_bytes) = (young.start as Word, young.len() as Word);
        Copier { young_start, young_bytes, unscanned: std::ptr::null_mut(), free: free as *mut Word }
    }

    /// Makes a root or a field point to its object's copy.
    ///
    /// # Safety
    /// `place` must hold a value, and there must be room for all of the nursery at `free`.
    #[inline(always)]
    pub unsafe fn forward(&mut self, place: *mut Word) {
        // SAFETY: a young pointer leads to a header, or to the address of a copy.
        unsafe {
            let value = *place;
            if value.wrapping_sub(self.young_start) >= self.young_bytes || !word::is_pointer(value) {
                return;
            }
            let object = word::object(value);
            let mut header = *object;
            if header & 7 != 0 {
                let size = word::size(header);
                // Most objects are small, and copying a little too much saves a branch. Both
                // spaces have a margin at their ends.
                object.copy_to_nonoverlapping(self.free, 4);
                if size > 4 {
                    object.copy_to_nonoverlapping(self.free, size);
                }
                if word::holds_words(header) && size > 1 {
                    *object.add(1) = std::mem::replace(&mut self.unscanned, object) as Word;
                }
                header = self.free as Word;
                *object = header;
                self.free = self.free.add(size);
            }
            *place = header | value & 7;
        }
    }

    /// Copies all that the copies reach, and gives the new end of the old objects.
    ///
    /// # Safety
    /// As for [`Copier::forward`].
    pub unsafe fn finish(mut self) -> usize {
        while !self.unscanned.is_null() {
            // SAFETY: such an object now holds its copy's address, and then the link.
            unsafe {
                let copy = *self.unscanned as *mut Word;
                self.unscanned = *self.unscanned.add(1) as *mut Word;
                (1..1 + word::length(*copy)).for_each(|index| self.forward(copy.add(index)));
            }
        }
        self.free as usize
    }
}
