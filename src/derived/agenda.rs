//! Functions that wait their turn.

use std::{cmp::Reverse, collections::BinaryHeap};

/// Gives them out in rising runs. That follows their order in memory, as the call graph would not.
pub(crate) struct Agenda<T = u32> {
    last: Option<T>,
    this_run: BinaryHeap<Reverse<T>>,
    next_run: BinaryHeap<Reverse<T>>,
}

impl<T: Ord> Default for Agenda<T> {
    fn default() -> Self {
        Agenda { last: None, this_run: BinaryHeap::new(), next_run: BinaryHeap::new() }
    }
}

impl<T: Copy + Ord> Agenda<T> {
    pub fn push(&mut self, item: T) {
        if Some(item) > self.last { &mut self.this_run } else { &mut self.next_run }.push(Reverse(item));
    }
    pub fn pop(&mut self) -> Option<T> {
        if self.this_run.is_empty() {
            std::mem::swap(&mut self.this_run, &mut self.next_run);
        }
        self.last = self.this_run.pop().map(|item| item.0);
        self.last
    }
}
