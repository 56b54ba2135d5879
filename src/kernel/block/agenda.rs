//! The functions of a group that wait their turn.

use std::{cmp::Reverse, collections::BinaryHeap};

/// Gives them out in rising runs. That follows their order in memory, as the call graph would not.
#[derive(Default)]
pub(super) struct Agenda {
    last: u32,
    this_run: BinaryHeap<Reverse<u32>>,
    next_run: BinaryHeap<Reverse<u32>>,
}

impl Agenda {
    pub fn push(&mut self, function: u32) {
        if function > self.last { &mut self.this_run } else { &mut self.next_run }.push(Reverse(function));
    }
    pub fn pop(&mut self) -> Option<u32> {
        if self.this_run.is_empty() {
            std::mem::swap(&mut self.this_run, &mut self.next_run);
        }
        self.last = self.this_run.pop()?.0;
        Some(self.last)
    }
}
