//! The machine's handlers. Each is a mark on all of its stacks.

use super::machine::{Frame, Marks, Word};
use crate::lang::interp::rewind::Stack;
use crate::runtime::Handlers;

/// All that a handler puts back.
#[derive(Default)]
pub(super) struct Stacks {
    pub refs: Stack<Word>,
    pub ints: Stack<i64>,
    pub floats: Stack<f64>,
    pub frames: Stack<Frame>,
    pub pushed: Stack<Word>,
    /// Where the running function's registers start.
    pub base: Marks,
    /// Where those that the frames keep end.
    pub floor: Marks,
    /// Those two at each `catch`, and the tag of its result.
    handlers: Vec<(Marks, Marks, u32)>,
}

macro_rules! each_stack {
    ($this:ident . $method:ident) => {
        [
            $this.refs.$method(),
            $this.ints.$method(),
            $this.floats.$method(),
            $this.frames.$method(),
            $this.pushed.$method(),
        ]
    };
}

impl Stacks {
    pub fn new() -> Stacks {
        Stacks { refs: vec![Word::Unit].into(), ..Stacks::default() }
    }

    pub fn catch(&mut self, tag: u32) {
        _ = each_stack!(self.mark);
        self.handlers.push((self.base, self.floor, tag));
    }

    /// The tag of what the newest `catch` returns.
    pub fn caught(&self) -> Option<u32> {
        self.handlers.last().map(|&(.., tag)| tag)
    }

    pub fn bytes(&self) -> usize {
        each_stack!(self.bytes).iter().sum()
    }
}

impl Handlers for Stacks {
    fn rewind(&mut self) -> bool {
        _ = each_stack!(self.rewind);
        self.handlers.last().map(|&(base, floor, _)| (self.base, self.floor) = (base, floor)).is_some()
    }

    fn uncatch(&mut self) {
        _ = each_stack!(self.unmark);
        self.handlers.pop();
    }
}
