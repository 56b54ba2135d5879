//! The minor collection: Cheney's copying, from the nursery to the end of the old objects.

use crate::native::word::{self, Word};
use std::ops::Range;

pub(super) struct Copier {
    young_start: Word,
    young_bytes: Word,
    /// The copies from `scan` to `free` have fields that are still to be forwarded.
    scan: *mut Word,
    free: *mut Word,
}

impl Copier {
    pub fn new(young: Range<usize>, free: usize) -> Copier {
        let free = free as *mut Word;
        Copier { young_start: young.start as Word, young_bytes: young.len() as Word, scan: free, free }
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
        while self.scan < self.free {
            // SAFETY: the copies are whole objects, end to end.
            unsafe {
                let (object, header) = (self.scan, *self.scan);
                self.scan = object.add(word::size(header));
                if word::holds_words(header) {
                    (1..=word::length(header)).for_each(|index| self.forward(object.add(index)));
                }
            }
        }
        self.free as usize
    }
}
