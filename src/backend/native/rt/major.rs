//! The major collection: marks the old objects, then slides them down, in order and in place.
//!
//! Every live word has a bit, so an object's new address is a count of the bits before it.

use crate::backend::native::word::{self, Word};
use std::ops::Range;

/// The fields of a big array that are marked before those that they lead to.
const BATCH: usize = 256;

struct Marks {
    start: Word,
    bytes: Word,
    bits: Vec<u64>,
    /// Runs of fields that are still to be followed.
    work: Vec<(*mut Word, usize)>,
}

impl Marks {
    /// The number of the word that a value points to, if it is an old object.
    #[inline]
    fn index(&self, value: Word) -> Option<usize> {
        let offset = value.wrapping_sub(self.start);
        (offset < self.bytes && word::is_pointer(value)).then_some(offset as usize / 8)
    }

    /// # Safety
    /// `value` must be a value.
    #[inline]
    unsafe fn mark(&mut self, value: Word) {
        let Some(index) = self.index(value).filter(|index| self.bits[index / 64] >> (index % 64) & 1 == 0)
        else {
            return;
        };
        // SAFETY: a pointer among the old objects is to a header.
        let header = unsafe { *word::object(value) };
        let last = index + word::size(header) - 1;
        let (from, to) = (u64::MAX << (index % 64), u64::MAX >> (63 - last % 64));
        if index / 64 == last / 64 {
            self.bits[index / 64] |= from & to;
        } else {
            self.bits[index / 64] |= from;
            self.bits[index / 64 + 1..last / 64].fill(u64::MAX);
            self.bits[last / 64] |= to;
        }
        if word::holds_words(header) {
            self.work.push((word::object(value).wrapping_add(1), word::length(header)));
        }
    }

    /// # Safety
    /// `root` must be a value.
    unsafe fn trace(&mut self, root: Word) {
        // SAFETY: the work list holds fields of live objects.
        unsafe {
            self.mark(root);
            while let Some((fields, count)) = self.work.pop() {
                if count > BATCH {
                    self.work.push((fields.add(BATCH), count - BATCH));
                }
                // A list's tail is its last field. Following it last keeps the work list short.
                (0..count.min(BATCH)).rev().for_each(|index| self.mark(*fields.add(index)));
            }
        }
    }

    /// The first live word from `index` on.
    #[inline]
    fn next_live(&self, index: usize) -> Option<usize> {
        let rest = self.bits.get(index / 64)? >> (index % 64);
        if rest != 0 {
            return Some(index + rest.trailing_zeros() as usize);
        }
        let chunk = (index / 64 + 1..self.bits.len()).find(|&chunk| self.bits[chunk] != 0)?;
        Some(64 * chunk + self.bits[chunk].trailing_zeros() as usize)
    }
}

/// Compacts the objects in `old`, and gives their new end.
///
/// # Safety
/// `roots` must visit once each place outside `old` that points into it, and nothing but values.
pub(super) unsafe fn compact(old: Range<usize>, mut roots: impl FnMut(&mut dyn FnMut(*mut Word))) -> usize {
    let bits = vec![0; old.len().div_ceil(8 * 64)];
    let mut marks = Marks { start: old.start as Word, bytes: old.len() as Word, bits, work: Vec::new() };
    // SAFETY: a root holds a value.
    roots(&mut |root| unsafe { marks.trace(*root) });

    let mut live = 0;
    let count = |bits: &u64| {
        live += bits.count_ones() as usize;
        live - bits.count_ones() as usize
    };
    let before: Vec<usize> = marks.bits.iter().map(count).collect();
    // The words below this do not move.
    let full = marks.bits.iter().take_while(|&&bits| bits == u64::MAX).count();
    let dense = 64 * full + marks.bits.get(full).map_or(0, |bits| bits.trailing_ones() as usize);
    if dense == live {
        return old.start + 8 * live;
    }
    let moved = |value: Word| {
        let index = marks.index(value).filter(|&index| index >= dense)?;
        let within = (marks.bits[index / 64] & !(u64::MAX << (index % 64))).count_ones() as usize;
        Some((old.start + 8 * (before[index / 64] + within)) as Word | value & 7)
    };
    // SAFETY: a root holds a value.
    roots(&mut |root| unsafe { *root = moved(*root).unwrap_or(*root) });

    let base = old.start as *mut Word;
    let (mut from, mut to) = (0, 0);
    while let Some(index) = marks.next_live(from) {
        // SAFETY: a run of live words starts with a header, and `to` never passes `index`, so no
        // word is overwritten before it is read.
        unsafe {
            let (source, target, header) = (base.add(index), base.add(to), *base.add(index));
            let size = word::size(header);
            if !word::holds_words(header) {
                source.copy_to(target, size);
            } else if index == to {
                (1..size)
                    .for_each(|i| moved(*source.add(i)).into_iter().for_each(|new| *target.add(i) = new));
            } else {
                *target = header;
                (1..size).for_each(|i| *target.add(i) = moved(*source.add(i)).unwrap_or(*source.add(i)));
            }
            (from, to) = (index + size, to + size);
        }
    }
    old.start + 8 * live
}
