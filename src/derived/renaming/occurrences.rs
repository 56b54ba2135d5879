//! The uses of free variables in a term, as a persistent leftist heap with the innermost variable on top.
//!
//! A term's heap is the merge of its parts', and a binder takes its own variable off the top. Each use has a
//! weight that stands for its path in the term. A heap is scaled as a whole, in constant time.

use crate::kernel::data::{Store, VarId};
use std::{collections::VecDeque, num::Wrapping};

pub(super) type Weight = Wrapping<u64>;

/// A variable, ordered from the outermost binder to the innermost.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Nesting {
    is_local: bool,
    pub var: VarId,
}

impl Nesting {
    pub fn of(store: &Store, var: VarId) -> Self {
        Nesting { is_local: !store.is_top_level(var), var }
    }
}

/// Some uses of one variable, and the sum of their weights.
#[derive(Clone, Copy)]
pub(super) struct Occurrence {
    pub of: Nesting,
    pub count: u32,
    pub weight: Weight,
}

/// The place of a [`Fork`] in [`Forest`].
#[derive(Clone, Copy)]
struct ForkId(u32);

#[derive(Clone, Copy, Default)]
pub(super) struct Occurrences {
    top: Option<ForkId>,
    scale: Weight,
}

impl Occurrences {
    pub fn scaled(self, by: Weight) -> Self {
        Occurrences { scale: self.scale * by, ..self }
    }
}

#[derive(Clone, Copy)]
struct Fork {
    occurrence: Occurrence,
    /// The length of the right spine, which is the shortest.
    rank: u32,
    left: Occurrences,
    right: Occurrences,
}

/// The arena of all the heaps of one program.
#[derive(Default)]
pub(super) struct Forest(Vec<Fork>);

impl Forest {
    #[cfg(test)]
    pub fn allocated(&self) -> usize {
        self.0.len()
    }
    pub fn one(&mut self, of: Nesting) -> Occurrences {
        self.make(
            Occurrence { of, count: 1, weight: Wrapping(1) },
            Occurrences::default(),
            Occurrences::default(),
        )
    }
    pub fn merge(&mut self, a: Occurrences, b: Occurrences) -> Occurrences {
        let (Some(x), Some(y)) = (self.top(a), self.top(b)) else {
            return if a.top.is_some() { a } else { b };
        };
        let order = |fork: Fork| (fork.occurrence.of, fork.left.top.is_some());
        let (high, low, rest) = if order(x) >= order(y) { (x, y, b) } else { (y, x, a) };
        let Occurrence { of, count, weight } = high.occurrence;
        if order(low) == (of, false) {
            let (count, weight) =
                (count.saturating_add(low.occurrence.count), weight + low.occurrence.weight);
            return self.make(Occurrence { of, count, weight }, high.left, high.right);
        }
        let right = self.merge(high.right, rest);
        self.make(high.occurrence, high.left, right)
    }
    /// Gives `take` the uses of the variables from `outermost` inwards, and gives back the others.
    pub fn split(
        &mut self,
        heap: Occurrences,
        outermost: Nesting,
        mut take: impl FnMut(Occurrence),
    ) -> Occurrences {
        let (mut work, mut kept) = (vec![heap], VecDeque::new());
        while let Some(heap) = work.pop() {
            match self.top(heap) {
                Some(top) if top.occurrence.of >= outermost => {
                    take(top.occurrence);
                    work.extend([top.left, top.right]);
                }
                Some(_) => kept.push_back(heap),
                None => {}
            }
        }
        // In pairs, so that no heap is merged more than a logarithmic number of times.
        while let Some(first) = kept.pop_front() {
            let Some(second) = kept.pop_front() else { return first };
            kept.push_back(self.merge(first, second));
        }
        Occurrences::default()
    }

    /// With the heap's scale applied.
    fn top(&self, Occurrences { top, scale }: Occurrences) -> Option<Fork> {
        let Fork { occurrence, rank, left, right } = self.0[top?.0 as usize];
        let occurrence = Occurrence { weight: occurrence.weight * scale, ..occurrence };
        Some(Fork { occurrence, rank, left: left.scaled(scale), right: right.scaled(scale) })
    }
    fn make(&mut self, occurrence: Occurrence, a: Occurrences, b: Occurrences) -> Occurrences {
        let rank = |heap| self.top(heap).map_or(0, |top| top.rank);
        let (left, right) = if rank(a) >= rank(b) { (a, b) } else { (b, a) };
        let fork = Fork { occurrence, rank: rank(right) + 1, left, right };
        self.0.push(fork);
        Occurrences { top: Some(ForkId(self.0.len() as u32 - 1)), scale: Wrapping(1) }
    }
}
