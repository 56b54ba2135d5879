//! Frame maps: where the pointers are at each place where the collector can run.

use crate::runtime::Position;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Map {
    /// The number of slots.
    pub depth: u32,
    /// A bit for each register that holds a word. Only the newest frame has any.
    pub regs: u16,
    pub slots: SlotSet,
    pub position: Position,
}

/// A persistent bit set, so that many maps of one huge frame share nearly all their bits.
///
/// It is a tree of 64-bit chunks. The digits of a chunk's number, in bijective base 2, lead to it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct SlotSet {
    bits: u64,
    /// Indices into `Frames::nodes`, plus one.
    children: [u32; 2],
}

#[derive(Debug, Default)]
pub(super) struct Frames {
    pub maps: Vec<Map>,
    nodes: Vec<SlotSet>,
    /// Each return address's map. The back end fills this in.
    pub returns: FxHashMap<u64, Map>,
}

impl Frames {
    fn child(&self, set: SlotSet, side: usize) -> Option<SlotSet> {
        set.children[side].checked_sub(1).map(|node| self.nodes[node as usize])
    }

    /// A copy of `set` with one chunk replaced.
    pub fn with_chunk(&mut self, mut set: SlotSet, chunk: usize, bits: u64) -> SlotSet {
        let Some(rest) = chunk.checked_sub(1) else { return SlotSet { bits, ..set } };
        let child = self.with_chunk(self.child(set, rest % 2).unwrap_or_default(), rest / 2, bits);
        self.nodes.push(child);
        set.children[rest % 2] = self.nodes.len() as u32;
        set
    }

    #[inline]
    pub fn for_each_slot(&self, set: SlotSet, visit: &mut impl FnMut(usize)) {
        ones(set.bits).for_each(&mut *visit);
        if set.children != [0, 0] {
            self.below(set, 0, 1, visit);
        }
    }

    fn below(&self, set: SlotSet, chunk: usize, weight: usize, visit: &mut impl FnMut(usize)) {
        for side in 0..2 {
            if let Some(child) = self.child(set, side) {
                let chunk = chunk + (side + 1) * weight;
                ones(child.bits).for_each(|bit| visit(64 * chunk + bit));
                self.below(child, chunk, 2 * weight, visit);
            }
        }
    }
}

/// The positions of the set bits.
#[inline]
pub(super) fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(lowest)
    })
}
