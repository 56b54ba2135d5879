//! The slots of the current frame.

use crate::backend::native::frames::{Frames, SlotSet};

#[derive(Clone, Copy, Default)]
struct Chunk {
    taken: u64,
    pointers: u64,
    /// Whether `pointers` has changed since it was last published.
    dirty: bool,
}

#[derive(Default)]
pub(super) struct Slots {
    /// The last is never empty, unless it is dirty.
    chunks: Vec<Chunk>,
    /// The chunks before this one are full.
    first_open: usize,
    dirty: Vec<usize>,
    published: SlotSet,
}

impl Slots {
    pub fn clear(&mut self) {
        self.chunks.clear();
        self.dirty.clear();
        (self.first_open, self.published) = (0, SlotSet::default());
    }

    fn edit(&mut self, slot: u32) -> (&mut Chunk, u64) {
        let index = slot as usize / 64;
        if index >= self.chunks.len() {
            self.chunks.resize(index + 1, Chunk::default());
        }
        if !std::mem::replace(&mut self.chunks[index].dirty, true) {
            self.dirty.push(index);
        }
        (&mut self.chunks[index], 1 << (slot % 64))
    }

    /// Takes a given slot, unless it is taken.
    pub fn claim(&mut self, slot: u32, pointer: bool) -> bool {
        let (chunk, bit) = self.edit(slot);
        let free = chunk.taken & bit == 0;
        chunk.taken |= bit;
        chunk.pointers |= if free && pointer { bit } else { 0 };
        free
    }

    /// Takes the lowest free slot.
    pub fn take(&mut self, pointer: bool) -> u32 {
        while self.chunks.get(self.first_open).is_some_and(|chunk| chunk.taken == u64::MAX) {
            self.first_open += 1;
        }
        let within = self.chunks.get(self.first_open).map_or(0, |chunk| chunk.taken.trailing_ones());
        let slot = 64 * self.first_open as u32 + within;
        self.claim(slot, pointer);
        slot
    }

    pub fn free(&mut self, slot: u32) {
        let (chunk, bit) = self.edit(slot);
        chunk.taken &= !bit;
        chunk.pointers &= !bit;
        self.first_open = self.first_open.min(slot as usize / 64);
    }

    /// One more than the highest slot taken.
    pub fn top(&self) -> u32 {
        let last = self.chunks.iter().rposition(|chunk| chunk.taken != 0);
        last.map_or(0, |index| 64 * (index as u32 + 1) - self.chunks[index].taken.leading_zeros())
    }

    /// The slots that hold pointers.
    pub fn publish(&mut self, frames: &mut Frames) -> SlotSet {
        for index in self.dirty.drain(..) {
            self.chunks[index].dirty = false;
            self.published = frames.with_chunk(self.published, index, self.chunks[index].pointers);
        }
        while self.chunks.pop_if(|chunk| chunk.taken == 0).is_some() {}
        self.published
    }
}
